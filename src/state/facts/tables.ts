import type { Generated, Kysely } from 'kysely';
import type { IssueFact, RepositoryFact } from './types.js';

/** Stored as text and as 0 or 1, which both databases read back alike. */
type Json = string;
type Flag = number;

interface OfRepository {
  repositoryId: number;
}

interface OfIssue extends OfRepository {
  issue: number;
}

/** `waiting` for its turn; learned from the `live` prediction or `replayed`; or `skipped` for good. */
export type Learning = 'waiting' | 'live' | 'replayed' | 'skipped';

export interface FactTables {
  repositories: RepositoryFact & { lastGoodConfig: Json | null; importProgress: Json | null };
  posteriors: OfRepository & { posterior: Json };
  embedders: OfRepository & { model: Buffer };
  erasedIssues: OfRepository & { number: number };
  issues: OfRepository &
    Omit<
      IssueFact,
      | 'labels'
      | 'automaticLabels'
      | 'arrivalLabels'
      | 'labelRecords'
      | 'answerId'
      | 'isOutcomeUnclear'
      | 'association'
      | 'closedAt'
      | 'assignees'
    > & {
      association: string | null;
      closedAt: number | null;
      assignees: Json | null;
      answerId: number | null;
      isOutcomeUnclear: Flag | null;
      version: number;
      labels: Json;
      automaticLabels: Json | null;
      arrivalLabels: Json | null;
      embedderId: string | null;
      vector: Buffer | null;
    };
  threads: OfIssue & {
    commentId: number | null;
    off: Generated<Flag>;
    offByMaintainer: Generated<Flag>;
    requested: Generated<Flag>;
    admitted: Generated<Flag>;
    routed: Generated<Flag>;
    answered: string | null;
  };
  commands: OfIssue & { commentId: number; obeyedAt: number; isHelp: Flag };
  predictions: OfIssue & {
    commit: string;
    files: Json;
    confidence: number;
    worthShowing: Flag;
    shown: Flag;
    createdAt: number;
    evidence: Buffer | null;
  };
  fixes: OfIssue & {
    commit: string;
    baseCommit: string;
    pull: number | null;
    changedPaths: Json;
    files: Json;
    landedAt: number;
    scored: Flag;
    learning: Learning;
  };
  labelRecords: OfIssue & { label: string; ours: Flag; removed: Flag };
}

export type FactDatabase = Kysely<FactTables>;

export function toBuffer(view: ArrayBufferView): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

/** Marks an issue as changed, for the workers that hold it in memory. */
export async function touchIssue(
  db: FactDatabase,
  repositoryId: number,
  issue: number,
): Promise<void> {
  await db
    .updateTable('issues')
    .set((eb) => ({ version: eb('version', '+', 1) }))
    .where((eb) => eb.and({ repositoryId, number: issue }))
    .execute();
}

/** A transaction that no other on the same repository overlaps, in either database. */
export function exclusively<T>(
  db: FactDatabase,
  repositoryId: number,
  work: (transaction: FactDatabase) => Promise<T>,
): Promise<T> {
  return db.transaction().execute(async (transaction) => {
    await transaction
      .updateTable('repositories')
      .set((eb) => ({ servedSince: eb.ref('servedSince') }))
      .where('id', '=', repositoryId)
      .execute();
    return work(transaction);
  });
}
