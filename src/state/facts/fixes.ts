import type { Posterior } from '../../model/posterior.js';
import { PREDICTION_COLUMNS, toPrediction } from './predictions.js';
import {
  exclusively,
  type FactDatabase,
  type FactTables,
  type Learning,
  touchIssue,
} from './tables.js';
import type { Fix, ScoredPrediction } from './types.js';

export type Teach = (posterior: Posterior | undefined) => Posterior;

export function toFix(row: FactTables['fixes']): Fix {
  const { issue, commit, baseCommit, pull, landedAt } = row;
  const [changedPaths, files] = [
    JSON.parse(row.changedPaths) as string[],
    JSON.parse(row.files) as string[],
  ];
  return { issue, commit, baseCommit, pull, changedPaths, files, landedAt };
}

export async function readPosterior(
  db: FactDatabase,
  repositoryId: number,
): Promise<Posterior | undefined> {
  const row = await db
    .selectFrom('posteriors')
    .select('posterior')
    .where('repositoryId', '=', repositoryId)
    .executeTakeFirst();
  return row && (JSON.parse(row.posterior) as Posterior);
}

/** An issue has one fix: the first that is stored. */
export class FixStore {
  constructor(
    private readonly db: FactDatabase,
    private readonly repositoryId: number,
  ) {}

  /**
   * Stores a fix, and with `teach` learns from it, in one transaction. Without, it waits for a
   * replay. `scored` puts it on the scorecard. Resolves to false if the issue had a fix already.
   */
  add(fix: Fix, { scored, teach }: { scored: boolean; teach?: Teach }): Promise<boolean> {
    const { repositoryId } = this;
    const lists = {
      changedPaths: JSON.stringify(fix.changedPaths),
      files: JSON.stringify(fix.files),
    };
    return exclusively(this.db, repositoryId, async (db) => {
      const added = await db
        .insertInto('fixes')
        .values({ ...fix, ...lists, repositoryId, scored: Number(scored), learning: 'waiting' })
        .onConflict((conflict) => conflict.doNothing())
        .returning('issue')
        .executeTakeFirst();
      if (!added) return false;
      await touchIssue(db, repositoryId, fix.issue);
      if (fix.files.length === 0) await this.settle(db, fix.issue, 'skipped');
      else if (teach) await this.settle(db, fix.issue, 'live', teach);
      return true;
    });
  }

  /** Resolves to false, and teaches nothing, if the fix is no longer waiting. */
  learnFromReplay(issue: number, teach: Teach): Promise<boolean> {
    return exclusively(this.db, this.repositoryId, (db) =>
      this.settle(db, issue, 'replayed', teach),
    );
  }

  /** Gives up the replay of these fixes. They still count as past fixes. */
  skip(issues: readonly number[]): Promise<void> {
    return exclusively(this.db, this.repositoryId, async (db) => {
      for (const issue of issues) await this.settle(db, issue, 'skipped');
    });
  }

  /** Oldest first. */
  async waiting(): Promise<Fix[]> {
    const rows = await this.db
      .selectFrom('fixes')
      .selectAll()
      .where((eb) => eb.and({ repositoryId: this.repositoryId, learning: 'waiting' }))
      .orderBy('landedAt')
      .orderBy('issue')
      .execute();
    return rows.map(toFix);
  }

  /** Oldest first; with `limit`, only that many of the newest. */
  async outcomes(limit?: number): Promise<ScoredPrediction[]> {
    const rows = await this.db
      .selectFrom('fixes')
      .innerJoin('predictions', (join) =>
        join
          .onRef('predictions.repositoryId', '=', 'fixes.repositoryId')
          .onRef('predictions.issue', '=', 'fixes.issue'),
      )
      .innerJoin('issues', (join) =>
        join
          .onRef('issues.repositoryId', '=', 'fixes.repositoryId')
          .onRef('issues.number', '=', 'fixes.issue'),
      )
      .select([
        ...PREDICTION_COLUMNS,
        'title',
        'pull',
        'landedAt',
        'fixes.commit as fixCommit',
        'fixes.files as fixedFiles',
      ])
      .where('fixes.repositoryId', '=', this.repositoryId)
      .where('scored', '=', 1)
      .orderBy('landedAt', 'desc')
      .orderBy('fixes.issue', 'desc')
      .$if(limit !== undefined, (query) => query.limit(limit!))
      .execute();
    return rows.reverse().map((row) => {
      const { title, pull, fixCommit, landedAt } = row;
      const prediction = toPrediction(row);
      const fixedFiles = JSON.parse(row.fixedFiles) as string[];
      const rank = prediction.files.findIndex(({ path }) => fixedFiles.includes(path)) + 1 || null;
      return { ...prediction, title, pull, fixCommit, fixedFiles, rank, landedAt };
    });
  }

  async learnedCounts(): Promise<{ live: number; replayed: number }> {
    const rows = await this.db
      .selectFrom('fixes')
      .select(({ fn }) => ['learning', fn.countAll().as('count')])
      .where('repositoryId', '=', this.repositoryId)
      .groupBy('learning')
      .execute();
    const count = (learning: Learning): number =>
      Number(rows.find((row) => row.learning === learning)?.count ?? 0);
    return { live: count('live'), replayed: count('replayed') };
  }

  private async settle(
    db: FactDatabase,
    issue: number,
    learning: Learning,
    teach?: Teach,
  ): Promise<boolean> {
    const { repositoryId } = this;
    const { numUpdatedRows } = await db
      .updateTable('fixes')
      .set({ learning })
      .where((eb) => eb.and({ repositoryId, issue, learning: 'waiting' }))
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return false;
    await db
      .updateTable('predictions')
      .set({ evidence: null })
      .where((eb) => eb.and({ repositoryId, issue }))
      .execute();
    if (teach) {
      const posterior = JSON.stringify(teach(await readPosterior(db, repositoryId)));
      await db
        .insertInto('posteriors')
        .values({ repositoryId, posterior })
        .onConflict((conflict) => conflict.column('repositoryId').doUpdateSet({ posterior }))
        .execute();
    }
    return true;
  }
}
