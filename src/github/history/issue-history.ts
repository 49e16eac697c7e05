import type { Connection } from '../connection.js';
import { QueryTooHeavyError } from '../errors.js';
import type {
  CloneOptions,
  HistoryOptions,
  HistoryPage,
  IssueRecord,
  RepositoryInfo,
} from '../types.js';
import { type Bookmark, bookmarkOf, halved, nextCursor } from './bookmark.js';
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
} from './queries.js';
import { recordOf } from './record.js';
import {
  closedByReply,
  deletionsReply,
  historyReply,
  issueReply,
  numbersReply,
} from './replies.js';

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

  async lastDeletionOfOurs(number: number): Promise<string | undefined> {
    const { repository } = await this.connection.query(
      DELETIONS_QUERY,
      { ...this.place, number },
      deletionsReply,
    );
    for (const {
      createdAt,
      deletedCommentAuthor: author,
    } of repository.issue.timelineItems.toReversed()) {
      if (author && (await this.connection.session.isSelf(author.login))) return createdAt;
    }
    return undefined;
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

  /** GitHub stops a query after ten seconds, so a page of long threads is read in smaller ones. */
  async readPage(
    options: HistoryOptions,
    bookmark: Bookmark = bookmarkOf(options.cursor),
  ): Promise<HistoryPage> {
    const variables = {
      ...this.place,
      size: bookmark.size,
      cursor: bookmark.after,
      states: options.includeOpen ? ['OPEN', 'CLOSED'] : ['CLOSED'],
      direction: options.newestFirst ? 'DESC' : 'ASC',
    };
    try {
      const reply = await this.connection.query(HISTORY_QUERY, variables, historyReply);
      const { nodes, pageInfo, totalCount } = reply.repository.issues;
      return {
        issues: await this.recordsOf(
          nodes.filter((node) => node !== null),
          options,
        ),
        cursor: pageInfo.endCursor ? nextCursor(bookmark, pageInfo.endCursor) : options.cursor,
        hasMore: pageInfo.hasNextPage,
        total: totalCount,
      };
    } catch (error) {
      if (!(error instanceof QueryTooHeavyError) || bookmark.size === 1) throw error;
      return this.readPage(options, halved(bookmark));
    }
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
      records.push(await recordOf(node, fixes[index], connection.session));
    }
    return records;
  }
}
