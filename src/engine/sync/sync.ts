import { realpathSync, statSync } from 'node:fs';
import type { Settings } from '../../config/settings.js';
import { LocalEmbedder } from '../../embed/local/local-embedder.js';
import { UserError } from '../../support/errors.js';
import { acquireLock } from '../../support/file-lock.js';
import { withAdvice } from '../advice.js';
import type { Revision } from '../code-source.js';
import { Engine } from '../engine.js';
import { findRepository } from '../find-repository.js';
import { replayWaitingFixes } from '../learning.js';
import { indexPath } from '../local-code.js';
import { type LocalParts, localParts } from '../open.js';
import { trackerPath, trialTrackerPath } from '../tracker/synced-trackers.js';
import { TrackerFile } from '../tracker/tracker-file.js';
import { importFromRows, leavesFixToGit } from './from-file.js';
import { importFromGitHub, requireToken } from './from-github.js';
import type { ImportListeners, TrackerImport } from './import.js';
import { type IssueRow, readIssueRows } from './issue-rows.js';
import { ReplayCode } from './replay-code.js';

export interface SyncRequest extends Pick<Revision, 'rev'>, ImportListeners {
  /** Read in place of GitHub. */
  issuesFile?: string;
}

export interface SyncSummary {
  /** How many issues the tracker holds. */
  issues: number;
  /** How many of them this run added, changed or deleted. */
  changed: number;
  /** How many have a known fix, and how many of those have taught the weights. */
  fixes: number;
  learned: number;
  warnings: string[];
}

/** Imports a repository's tracker and learns from it. Every later command on the repository uses it. */
export async function syncTracker(
  spec: string,
  settings: Settings,
  request: SyncRequest & { reset?: boolean } = {},
): Promise<SyncSummary> {
  const rows = request.issuesFile === undefined ? undefined : rowsIn(request.issuesFile);
  if (!rows) requireToken(settings);
  const found = await findRepository(spec, settings);
  const importIssues = rows
    ? importFromRows(rows, found, { ...request, replaces: false })
    : await importFromGitHub(found, settings, request);
  const path = trackerPath(settings.dataDirectory, found.addresses[0]);
  const parts = await localParts(spec, found, settings, { trackerPaths: [path] });
  const update: TrackerImport = async (file) => {
    if (request.reset) await file.clear();
    return importIssues(file);
  };
  try {
    return await importAndLearn(parts, path, update, settings, request);
  } finally {
    new Engine(parts).close();
  }
}

/** The parts of an engine whose tracker is a file of issues. A synced tracker stays as it is. */
export async function partsWithIssuesFile(
  spec: string,
  settings: Settings,
  request: SyncRequest & { issuesFile: string; configFile?: string },
): Promise<LocalParts> {
  const { issuesFile, configFile } = request;
  const rows = readIssueRows(issuesFile);
  const found = await findRepository(spec, settings);
  const key = [found.addresses[0], ...cacheKeyOf(rows, request)];
  const path = trialTrackerPath(settings.dataDirectory, key);
  const parts = await localParts(spec, found, settings, { trackerPaths: [path], configFile });
  try {
    const importIssues = importFromRows(rows, found, { ...request, replaces: true });
    const { warnings } = await importAndLearn(parts, path, importIssues, settings, request);
    if (rows.length === 0) warnings.push(noIssuesIn(issuesFile));
    for (const warning of warnings) request.notify?.(warning);
    return parts;
  } catch (error) {
    new Engine(parts).close();
    throw error;
  }
}

/** One name, such as `-`, may stand for other rows in each process, and git has other fixes at each revision. */
function cacheKeyOf(
  rows: IssueRow[],
  { issuesFile, rev = 'HEAD' }: SyncRequest & { issuesFile: string },
): unknown[] {
  const isFile = issuesFile !== '-' && statSync(issuesFile).isFile();
  return [isFile ? realpathSync(issuesFile) : rows, rows.some(leavesFixToGit) ? rev : 'HEAD'];
}

function rowsIn(file: string): IssueRow[] {
  const rows = readIssueRows(file);
  if (rows.length > 0) return rows;
  throw new UserError(noIssuesIn(file));
}

function noIssuesIn(file: string): string {
  return `${file} holds no issues. With gh, add --state all --limit 5000.`;
}

function importAndLearn(
  parts: LocalParts,
  path: string,
  importIssues: TrackerImport,
  settings: Settings,
  request: SyncRequest,
): Promise<SyncSummary> {
  return withAdvice(settings, async () => {
    await parts.found.repository.resolve(request.rev ?? 'HEAD');
    request.progress?.('Waiting for any other sync', 0, 1);
    const release = await acquireLock(`${path}.lock`);
    let file: TrackerFile | undefined;
    try {
      file = await TrackerFile.open(path);
      const { changed, warnings } = await importIssues(file);
      const missing = await learn(parts, file, settings, request);
      if (missing > 0)
        warnings.push(
          `${missing} of the fixes start from commits that the clone lacks. Fetch them, and the next run learns from them.`,
        );
      const { issues, fixes } = file.facts;
      const { replayed: learned } = await fixes.learnedCounts();
      return {
        issues: (await issues.numbers()).length,
        changed,
        fixes: (await issues.numbers('fixed')).length,
        learned,
        warnings,
      };
    } finally {
      await file?.close();
      release();
    }
  });
}

/** Resolves to how many fixes still wait, for commits that the clone lacks. */
async function learn(
  parts: LocalParts,
  { facts }: TrackerFile,
  settings: Settings,
  { rev, progress }: SyncRequest,
): Promise<number> {
  const { repository } = parts.found;
  const current = await new Engine(parts).at({ rev, progress }, ({ snapshot }) =>
    Promise.resolve(snapshot.embedder),
  );
  if ((await facts.fixes.waiting()).length === 0) return 0;
  // The weights that are about to be learned belong to this embedder, so it is kept with them.
  if (current instanceof LocalEmbedder) await facts.saveLocalEmbedder(current.encode());
  const learner = { facts, embedder: current instanceof LocalEmbedder ? undefined : current };
  const code = new ReplayCode(repository, indexPath(settings, repository, 'replay'), learner);
  try {
    const past = new Engine({ code, name: parts.name, trackers: parts.trackers });
    await replayWaitingFixes(learner, past, { progress, awaitsMissingCommits: true });
    return (await facts.fixes.waiting()).length;
  } finally {
    code.close();
  }
}
