import type { FactDatabase } from './tables.js';
import type { Thread } from './types.js';

export class ThreadStore {
  constructor(
    private readonly db: FactDatabase,
    private readonly repositoryId: number,
  ) {}

  async get(issue: number): Promise<Thread> {
    const row = await this.db
      .selectFrom('threads')
      .selectAll()
      .where((eb) => eb.and({ repositoryId: this.repositoryId, issue }))
      .executeTakeFirst();
    return {
      commentId: row?.commentId ?? null,
      off: row?.off === 1,
      offByMaintainer: row?.offByMaintainer === 1,
      requested: row?.requested === 1,
      admitted: row?.admitted === 1,
      routed: row?.routed === 1,
      answered: row?.answered ?? null,
    };
  }

  async update(issue: number, change: Partial<Thread>): Promise<void> {
    const flag = (value?: boolean): number | undefined =>
      value === undefined ? undefined : Number(value);
    const values = {
      ...change,
      off: flag(change.off),
      offByMaintainer: flag(change.offByMaintainer),
      requested: flag(change.requested),
      admitted: flag(change.admitted),
      routed: flag(change.routed),
    };
    await this.db
      .insertInto('threads')
      .values({ repositoryId: this.repositoryId, issue, ...values })
      .onConflict((conflict) => conflict.columns(['repositoryId', 'issue']).doUpdateSet(values))
      .execute();
  }

  /**
   * The comment of the newest command that was obeyed on this issue. Comment ids rise with time.
   * A call for help is left out, since it overtakes no other command.
   */
  async lastCommand(issue: number): Promise<number | undefined> {
    const row = await this.db
      .selectFrom('commands')
      .select('commentId')
      .where((eb) => eb.and({ repositoryId: this.repositoryId, issue, isHelp: 0 }))
      .orderBy('commentId', 'desc')
      .limit(1)
      .executeTakeFirst();
    return row?.commentId;
  }

  async wasObeyed(issue: number, commentId: number): Promise<boolean> {
    const row = await this.db
      .selectFrom('commands')
      .select('commentId')
      .where((eb) => eb.and({ repositoryId: this.repositoryId, issue, commentId }))
      .executeTakeFirst();
    return row !== undefined;
  }

  async recordCommand(
    issue: number,
    commentId: number,
    obeyedAt: number,
    isHelp = false,
  ): Promise<void> {
    await this.db
      .insertInto('commands')
      .values({
        repositoryId: this.repositoryId,
        issue,
        commentId,
        obeyedAt,
        isHelp: Number(isHelp),
      })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  /** The issue of each command that was obeyed since a time. */
  async commandsSince(time: number): Promise<number[]> {
    const rows = await this.db
      .selectFrom('commands')
      .select('issue')
      .where('repositoryId', '=', this.repositoryId)
      .where('obeyedAt', '>=', time)
      .execute();
    return rows.map(({ issue }) => issue);
  }
}
