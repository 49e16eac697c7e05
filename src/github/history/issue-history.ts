import type { Connection } from '../connection.js';
import { timestampOf } from '../timestamp.js';
import type {
  CloneOptions,
  HistoryOptions,
  HistoryPage,
  IssueRecord,
  IssueThread,
  RepositoryInfo,
} from '../types.js';
import { bookmarkOf, nextCursor, readShrinking } from './bookmark.js';
import { ChangedFiles } from './changed-files.js';
import { guessLink } from './guess.js';
import { Landings } from './landings.js';
import { findLink, type Link } from './links.js';
import type { IssueNode } from './nodes.js';
import {
  CLOSED_BY_QUERY,
  DELETIONS_QUERY,
  HISTORY_QUERY,
  ISSUE_QUERY,
  NUMBERS_QUERY,
  THREADS_QUERY,
} from './queries.js';
import { recordOf } from './record.js';
import {
  closedByReply,
  deletionsReply,
  historyReply,
  issueReply,
  numbersReply,
  threadsReply,
} from './replies.js';
import { dismissalOf, threadOf } from './thread.js';

/** A repository's issues with how they ended, read through GraphQL. */
export class IssueHistory {
  private readonly place: { owner: string; name: string };

  constructor(
    private readonly connection: Connection,
    private readonly repository: RepositoryInfo,
  ) {
    this.place = { owner: repository.owner, name: repository.name };
  }

  async readIssue(number: number, options: CloneOptions): Promise<IssueRecord> {
    const { repository } = await this.connection.query(
      ISSUE_QUERY,
      { ...this.place, number },
      issueReply,
    );
    return (await this.recordsOf([repository.issue], options))[0]!;
  }

  async issuesClosedBy(number: number): Promise<number[]> {
    const { repository } = await this.connection.query(
      CLOSED_BY_QUERY,
      { ...this.place, number },
      closedByReply,
    );
    return repository.pullRequest.closingIssuesReferences
      .filter((issue) => issue.repository === this.repository.id)
      .map((issue) => issue.number);
  }

  async dismissedAt(number: number): Promise<string | undefined> {
    const { repository } = await this.connection.query(
      DELETIONS_QUERY,
      { ...this.place, number },
      deletionsReply,
    );
    return dismissalOf(repository.issue, this.connection.session);
  }

  async *threadsSince(since: Date): AsyncGenerator<IssueThread> {
    const { connection } = this;
    for (let cursor: string | undefined, hasMore = true; hasMore;) {
      const { page, bookmark } = await readShrinking(bookmarkOf(cursor), ({ size, after }) => {
        const variables = { ...this.place, size, cursor: after, since: timestampOf(since) };
        return connection.query(THREADS_QUERY, variables, threadsReply);
      });
      const { nodes, pageInfo } = page.repository.issues;
      for (const node of nodes.filter((each) => each !== null)) {
        const dismissedAt = await dismissalOf(node, connection.session);
        yield { ...(await threadOf(node, connection.session)), dismissedAt };
      }
      cursor = nextCursor(bookmark, pageInfo.endCursor);
      hasMore = pageInfo.hasNextPage;
    }
  }

  async *issueNumbers(): AsyncGenerator<number> {
    for (let cursor: string | null = null, hasMore = true; hasMore;) {
      const variables: Record<string, unknown> = { ...this.place, cursor };
      const { issues } = (await this.connection.query(NUMBERS_QUERY, variables, numbersReply))
        .repository;
      yield* issues.nodes.map(({ number }) => number);
      ({ endCursor: cursor, hasNextPage: hasMore } = issues.pageInfo);
    }
  }

  async readPage(options: HistoryOptions): Promise<HistoryPage> {
    const { page } = await readShrinking(bookmarkOf(options.cursor), async (bookmark) => {
      const variables = {
        ...this.place,
        size: bookmark.size,
        cursor: bookmark.after,
        states: options.includeOpen ? ['OPEN', 'CLOSED'] : ['CLOSED'],
        direction: options.newestFirst ? 'DESC' : 'ASC',
      };
      const reply = await this.connection.query(HISTORY_QUERY, variables, historyReply);
      const { nodes, pageInfo, totalCount } = reply.repository.issues;
      return {
        issues: await this.recordsOf(
          nodes.filter((node) => node !== null),
          options,
        ),
        cursor: nextCursor(bookmark, pageInfo.endCursor),
        hasMore: pageInfo.hasNextPage,
        total: totalCount,
      };
    });
    return page;
  }

  private async recordsOf(nodes: IssueNode[], options: HistoryOptions): Promise<IssueRecord[]> {
    const { connection, repository } = this;
    const links: (Link | undefined)[] = [];
    for (const node of nodes) {
      const link = findLink(node, repository);
      links.push(!link && options.guess ? await guessLink(connection, repository, node) : link);
    }
    const changedFiles = new ChangedFiles(connection, repository, options);
    const fixes = await new Landings(connection, changedFiles).fixesOf(links);
    const records: IssueRecord[] = [];
    for (const [index, node] of nodes.entries()) {
      records.push(await recordOf(node, fixes[index], repository, connection.session));
    }
    return records;
  }
}
