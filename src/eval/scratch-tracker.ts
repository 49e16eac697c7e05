import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine, type TrackerSource } from '../engine/engine.js';
import { TrackerFile } from '../engine/tracker/tracker-file.js';
import type { IssueStore } from '../state/facts/issues.js';
import type { RepositoryFacts } from '../state/facts/repository-facts.js';
import type { IssueFact } from '../state/facts/types.js';

/** An open issue without labels, unless `issue` says otherwise. */
export function issueFact(
  issue: Partial<IssueFact> & Pick<IssueFact, 'number' | 'title' | 'body'>,
): IssueFact {
  const { createdAt = 0 } = issue;
  return {
    author: null,
    state: 'open',
    labels: [],
    labelRecords: [],
    createdAt,
    updatedAt: createdAt,
    ...issue,
  };
}

/** Runs `work` on an empty tracker, which is deleted afterwards. */
export async function withScratchFacts<T>(
  labels: readonly string[],
  work: (facts: RepositoryFacts, trackers: TrackerSource) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hunch-eval-'));
  let file: TrackerFile | undefined;
  try {
    const opened = (file = await TrackerFile.open(join(folder, 'tracker.sqlite')));
    await opened.begin('');
    await opened.saveOrigin({ labels: [...new Set(labels)] });
    return await work(opened.facts, { find: () => opened.tracker() });
  } finally {
    await file?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Runs `work` on an engine that has an empty tracker and no code. Rows then reach the models as the
 * App's issues do, by way of the stored facts.
 */
export function withScratchTracker<T>(
  labels: readonly string[],
  work: (engine: Engine, issues: IssueStore) => Promise<T>,
): Promise<T> {
  return withScratchFacts(labels, ({ issues }, trackers) =>
    work(new Engine({ code: { at: (_, read) => read(undefined) }, trackers }), issues),
  );
}
