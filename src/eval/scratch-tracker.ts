import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine } from '../engine/engine.js';
import { TrackerFile } from '../engine/tracker/tracker-file.js';
import type { IssueStore } from '../state/facts/issues.js';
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

/**
 * Runs `work` on an engine that has an empty tracker and no code. Rows then reach the models as the
 * App's issues do, by way of the stored facts.
 */
export async function withScratchTracker<T>(
  labels: readonly string[],
  work: (engine: Engine, issues: IssueStore) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hunch-eval-'));
  let file: TrackerFile | undefined;
  try {
    const opened = (file = await TrackerFile.open(join(folder, 'tracker.sqlite')));
    await opened.begin('');
    await opened.saveOrigin({ labels: [...new Set(labels)] });
    const engine = new Engine({
      code: { at: (_, read) => read(undefined) },
      trackers: { find: () => opened.tracker() },
    });
    return await work(engine, opened.facts.issues);
  } finally {
    await file?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
