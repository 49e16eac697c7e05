// How often the comment's link lands in a function that the fix changed:
//   node bench/search/pointers.js DIR CASES.jsonl...      DIR/<owner>__<name> is a full clone.
import { join } from 'node:path';
import { openedAt, readCases } from '../../dist/mine/cases.js';
import { bestChunks, givenPointer, pointerTo } from '../../dist/rank/pointer.js';
import { definitions } from '../../dist/signals/symbols.js';
import { frameHits } from '../../dist/signals/trace.js';
import { groupBy } from '../../dist/support/collections.js';
import { formatTable } from '../../dist/support/table.js';
import { pointerTrials } from './pointer-trials.js';

const NEWEST_CASES = 45;

function bestChunk({ inquiry, file }) {
  return inquiry.files[file].analysis.linesOfChunk(bestChunks(inquiry, file, 1)[0] ?? 0);
}

function namedFunction({ inquiry, file }) {
  const frame = inquiry.once(frameHits).get(file)?.frame;
  const named = inquiry.once(definitions).best.get(file);
  const distance = ({ lines }) => Math.abs((lines[0] + lines[1]) / 2 - (frame?.line ?? 0));
  const { symbols } = inquiry.files[file].analysis.structure;
  return [frame?.symbol, named?.marked && named.place !== 'code' && named.text].flatMap((name) =>
    symbols
      .filter((symbol) => symbol.name === name && symbol.kind === 'function')
      .sort((a, b) => distance(a) - distance(b)),
  )[0]?.lines;
}

const METHODS = {
  'longest function': ({ functions }) =>
    functions.reduce((a, b) => (b.length > a.length ? b : a)).lines,
  'best chunk': bestChunk,
  'named, else best chunk': (trial) =>
    givenPointer(trial.inquiry, trial.file)?.lines ?? namedFunction(trial) ?? bestChunk(trial),
  hunch: ({ inquiry, file }) => pointerTo(inquiry, file).lines,
};

const [directory, ...caseFiles] = process.argv.slice(2);
const outcomes = [];
for (const [repo, cases] of groupBy(readCases(caseFiles), (item) => item.repo)) {
  const newest = cases.sort((a, b) => openedAt(a) - openedAt(b)).slice(-NEWEST_CASES);
  for await (const trial of pointerTrials(join(directory, repo.replace('/', '__')), newest)) {
    const functions = trial.units.filter(({ symbol }) => symbol?.kind === 'function');
    const changed = functions.filter(({ lines }) => trial.isChanged(lines));
    if (changed.length === 0 || functions.length < 2) continue;
    const isRight = ([from, to]) => changed.some(({ lines }) => lines[0] <= to && from <= lines[1]);
    const hits = Object.values(METHODS).map((method) => isRight(method({ ...trial, functions })));
    outcomes.push({ repo, id: trial.item.id, hits });
  }
}

const rows = [...groupBy(outcomes, ({ repo }) => repo), ['all', outcomes]].map(([repo, group]) => [
  repo,
  String(new Set(group.map(({ id }) => id)).size),
  String(group.length),
  ...Object.keys(METHODS).map((_, at) => {
    const right = group.filter(({ hits }) => hits[at]).length;
    return `${right} (${((100 * right) / (group.length || 1)).toFixed(1)}%)`;
  }),
]);
console.log(
  formatTable(
    [['repository', 'issues', 'files', ...Object.keys(METHODS)], ...rows],
    [1, 2, 3, 4, 5, 6],
  ),
);
