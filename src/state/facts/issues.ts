import { groupBy } from '../../support/collections.js';
import { toFix } from './fixes.js';
import { replaceLabelRecords, toLabelRecord } from './labels.js';
import { exclusively, type FactDatabase, toBuffer } from './tables.js';
import type { IssueEmbedding, IssueFact, KnownIssue, PredictedFile } from './types.js';

const ISSUES_PER_QUERY = 200;

const namesIn = (json: string | null): string[] | undefined =>
  json ? (JSON.parse(json) as string[]) : undefined;

export class IssueStore {
  constructor(
    private readonly db: FactDatabase,
    private readonly repositoryId: number,
  ) {}

  /**
   * Replaces our copy, unless that is newer. Resolves to false for an erased issue, which a slow
   * job must not bring back.
   */
  save(issue: IssueFact): Promise<boolean> {
    const key = { repositoryId: this.repositoryId, number: issue.number };
    const { author, state, answerId, isOutcomeUnclear, createdAt, updatedAt } = issue;
    const text = { title: issue.title, body: issue.body };
    const copy = {
      ...text,
      author,
      state,
      answerId,
      isOutcomeUnclear: isOutcomeUnclear === undefined ? undefined : Number(isOutcomeUnclear),
      createdAt,
      updatedAt,
      association: issue.association ?? null,
      closedAt: issue.closedAt ?? null,
      assignees: issue.assignees?.length ? JSON.stringify(issue.assignees) : null,
      labels: JSON.stringify(issue.labels),
      automaticLabels: issue.automaticLabels ? JSON.stringify(issue.automaticLabels) : null,
      arrivalLabels: issue.arrivalLabels ? JSON.stringify(issue.arrivalLabels) : null,
    };
    return exclusively(this.db, this.repositoryId, async (db) => {
      const erased = await db
        .selectFrom('erasedIssues')
        .select('number')
        .where((eb) => eb.and(key))
        .executeTakeFirst();
      if (erased) return false;
      const old = await db
        .selectFrom('issues')
        .select(['version', 'updatedAt', 'title', 'body'])
        .where((eb) => eb.and(key))
        .executeTakeFirst();
      if (old && old.updatedAt > updatedAt) return true;
      const isSameText = old?.title === text.title && old.body === text.body;
      const row = {
        ...copy,
        version: (old?.version ?? 0) + 1,
        ...(isSameText ? {} : { embedderId: null, vector: null }),
      };
      await db
        .insertInto('issues')
        .values({ ...key, ...row })
        .onConflict((conflict) => conflict.columns(['repositoryId', 'number']).doUpdateSet(row))
        .execute();
      await replaceLabelRecords(
        db,
        { repositoryId: this.repositoryId, issue: issue.number },
        issue.labelRecords,
      );
      return true;
    });
  }

  async saveEmbedding(number: number, { embedderId, vector }: IssueEmbedding): Promise<void> {
    await this.db
      .updateTable('issues')
      .set((eb) => ({ embedderId, vector: toBuffer(vector), version: eb('version', '+', 1) }))
      .where((eb) => eb.and({ repositoryId: this.repositoryId, number }))
      .execute();
  }

  /** Deletes the issue's text and every fact about it, but for its number. */
  erase(number: number): Promise<void> {
    const key = { repositoryId: this.repositoryId, number };
    return exclusively(this.db, this.repositoryId, async (db) => {
      await db
        .deleteFrom('issues')
        .where((eb) => eb.and(key))
        .execute();
      await db
        .insertInto('erasedIssues')
        .values(key)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
  }

  /** The version of each of the newest issues, by number: enough to tell what has changed. */
  async versions(limit: number, which: 'all' | 'fixed'): Promise<Map<number, number>> {
    const { db, repositoryId } = this;
    const fixed = db.selectFrom('fixes').select('issue').where('repositoryId', '=', repositoryId);
    const rows = await db
      .selectFrom('issues')
      .select(['number', 'version'])
      .where('repositoryId', '=', repositoryId)
      .$if(which === 'fixed', (query) => query.where('number', 'in', fixed))
      .orderBy('number', 'desc')
      .limit(limit)
      .execute();
    return new Map(rows.map(({ number, version }) => [number, version]));
  }

  /** Of every stored issue, or of those with a fix, newest first. */
  async numbers(which: 'all' | 'fixed' = 'all'): Promise<number[]> {
    return [...(await this.versions(Number.MAX_SAFE_INTEGER, which)).keys()];
  }

  /** Every label that a stored issue has. */
  async labelsInUse(): Promise<string[]> {
    const rows = await this.db
      .selectFrom('issues')
      .select('labels')
      .distinct()
      .where('repositoryId', '=', this.repositoryId)
      .execute();
    return [...new Set(rows.flatMap(({ labels }) => JSON.parse(labels) as string[]))].sort();
  }

  /** Leaves out a number that is not stored. */
  async byNumber(numbers: readonly number[]): Promise<Map<number, KnownIssue>> {
    const known = new Map<number, KnownIssue>();
    for await (const issue of this.load(numbers)) known.set(issue.number, issue);
    return known;
  }

  async get(number: number): Promise<KnownIssue | undefined> {
    return (await this.loadBatch([number]))[0];
  }

  async *load(numbers: readonly number[]): AsyncGenerator<KnownIssue> {
    for (let at = 0; at < numbers.length; at += ISSUES_PER_QUERY) {
      yield* await this.loadBatch(numbers.slice(at, at + ISSUES_PER_QUERY));
    }
  }

  private async loadBatch(numbers: number[]): Promise<KnownIssue[]> {
    const { db, repositoryId } = this;
    // Versions are read first: a change in between then shows as a newer version next time.
    const rows = await db
      .selectFrom('issues')
      .selectAll()
      .where('repositoryId', '=', repositoryId)
      .where('number', 'in', numbers)
      .orderBy('number')
      .execute();
    const [labels, fixes, predictions] = await Promise.all([
      db
        .selectFrom('labelRecords')
        .selectAll()
        .where('repositoryId', '=', repositoryId)
        .where('issue', 'in', numbers)
        .orderBy('label')
        .execute(),
      db
        .selectFrom('fixes')
        .selectAll()
        .where('repositoryId', '=', repositoryId)
        .where('issue', 'in', numbers)
        .execute(),
      db
        .selectFrom('predictions')
        .select(['issue', 'files', 'confidence'])
        .where('repositoryId', '=', repositoryId)
        .where('issue', 'in', numbers)
        .execute(),
    ]);
    const labelsOf = groupBy(labels, ({ issue }) => issue);
    const fixOf = new Map(fixes.map((fix) => [fix.issue, toFix(fix)]));
    const rankingOf = new Map(
      predictions.map(({ issue, files, confidence }) => [
        issue,
        { predictedFiles: JSON.parse(files) as PredictedFile[], confidence },
      ]),
    );
    return rows.map((row) => {
      const { number, version, title, body, author, state, answerId, embedderId, vector } = row;
      return {
        ...{ number, version, title, body, author, state, answerId },
        createdAt: row.createdAt,
        updatedAt: row.updatedAt,
        association: row.association ?? undefined,
        closedAt: row.closedAt ?? undefined,
        isOutcomeUnclear: row.isOutcomeUnclear ? true : undefined,
        assignees: namesIn(row.assignees),
        labels: JSON.parse(row.labels) as string[],
        automaticLabels: namesIn(row.automaticLabels),
        arrivalLabels: namesIn(row.arrivalLabels),
        labelRecords: labelsOf.get(number)?.map(toLabelRecord) ?? [],
        ...rankingOf.get(number),
        fix: fixOf.get(number),
        embedding:
          embedderId && vector
            ? { embedderId, vector: new Float32Array(new Uint8Array(vector).buffer) }
            : undefined,
      };
    });
  }
}
