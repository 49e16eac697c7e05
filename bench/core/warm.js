// Ranks every issue in one process that keeps the corpus open, as a worker of the App does.
import { readFileSync } from 'node:fs';
import { loadSettings } from '../../dist/config/settings.js';
import { Engine } from '../../dist/engine/engine.js';
import { rankIssue } from '../../dist/rank/rank-issue.js';
import { timedEach, WARM_UP_ISSUES } from './stopwatch.js';

function liveBytes() {
  // Buffers are released only by the collection after the one that finds them unused.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const { directory, commit, issues } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const before = liveBytes();
const { corpus } = (await Engine.open(directory, loadSettings())).parts.code;
await corpus.update(commit);
const rank = (issue) => rankIssue(corpus.snapshot(), issue);
await timedEach(issues.slice(0, WARM_UP_ISSUES), rank);
const rankings = await timedEach(issues, rank);
const measuredBytes = liveBytes() - before;
console.log(JSON.stringify({ rankings, measuredBytes, estimatedBytes: corpus.memoryBytes }));
