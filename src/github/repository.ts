import type { Octokit } from '@octokit/rest';
import type { z } from 'zod';
import { checked, Connection, PAGE_SIZE, type Session } from './connection.js';
import { unlessMissing } from './errors.js';
import { IssueHistory } from './history/issue-history.js';
import { cloneUrl } from './host.js';
import { commentReply, eventReply, issueReply, labelReply, permissionReply } from './replies.js';
import { timestampOf } from './timestamp.js';
import type {
  CloneOptions,
  IssueComment,
  GitAccess,
  HistoryOptions,
  HistoryPage,
  IssueRecord,
  IssueThread,
  Issue,
  LabelEvent,
  Permission,
  Reaction,
  RepositoryInfo,
} from './types.js';

export class GitHubRepository {
  private readonly octokit: Octokit;
  private readonly history: IssueHistory;
  private readonly place: { owner: string; repo: string };

  constructor(
    private readonly session: Session,
    readonly info: RepositoryInfo,
  ) {
    const connection = new Connection(session, { repositoryId: info.id });
    this.octokit = connection.octokit;
    this.history = new IssueHistory(connection, info);
    this.place = { owner: info.owner, repo: info.name };
  }

  async gitAccess(): Promise<GitAccess> {
    const { host, credentials } = this.session;
    return { url: cloneUrl(host, this.info.fullName), token: await credentials.token() };
  }

  async getIssue(number: number): Promise<Issue> {
    return checked(issueReply, (await this.octokit.rest.issues.get(this.issue(number))).data);
  }

  /**
   * In the order of their last update. Each page starts at the time where the one before ended:
   * with page numbers, an issue that is updated meanwhile would push another out of sight.
   */
  async *listIssues(
    options: { since?: Date; state?: 'open' | 'closed' | 'all' } = {},
  ): AsyncGenerator<Issue> {
    const { state = 'all' } = options;
    const order = { sort: 'updated', direction: 'asc', per_page: PAGE_SIZE } as const;
    const seen = new Set<number>();
    let since = options.since && timestampOf(options.since);
    for (let page = 1; ;) {
      const query = { ...this.place, ...order, state, page, ...(since && { since }) };
      const { data, headers } = await this.octokit.rest.issues.listForRepo(query);
      const issues = checked(issueReply.array(), data);
      for (const issue of issues) {
        if (!issue.isPullRequest && !seen.has(issue.id)) yield issue;
        seen.add(issue.id);
      }
      const last = issues.at(-1);
      if (!last || !headers.link?.includes('rel="next"')) return;
      // A second early, so that others of the same second are not lost.
      const next = timestampOf(Date.parse(last.updatedAt) - 1000);
      if (since && next <= since) page++;
      else [since, page] = [next, 1];
    }
  }

  async listComments(number: number): Promise<IssueComment[]> {
    const { paginate, rest } = this.octokit;
    const all = await paginate(rest.issues.listComments, {
      ...this.issue(number),
      per_page: PAGE_SIZE,
    });
    return this.comments(all);
  }

  /** A failed call may still have stored the comment: list the comments before trying again. */
  async createComment(number: number, body: string): Promise<IssueComment> {
    const { data } = await this.octokit.rest.issues.createComment({ ...this.issue(number), body });
    return this.comment(checked(commentReply, data));
  }

  async updateComment(id: number, body: string): Promise<IssueComment> {
    const { data } = await this.octokit.rest.issues.updateComment({
      ...this.place,
      comment_id: id,
      body,
    });
    return this.comment(checked(commentReply, data));
  }

  /** GitHub keeps one reaction of a kind from each account, so a second call changes nothing. */
  async addReaction(commentId: number, content: Reaction): Promise<void> {
    const { reactions } = this.octokit.rest;
    await reactions.createForIssueComment({ ...this.place, comment_id: commentId, content });
  }

  async listLabels(): Promise<string[]> {
    const { paginate, rest } = this.octokit;
    const all = await paginate(rest.issues.listLabelsForRepo, {
      ...this.place,
      per_page: PAGE_SIZE,
    });
    return checked(labelReply.array(), all);
  }

  /** GitHub creates any label that does not exist yet, so choose from `listLabels`. */
  async addLabels(number: number, labels: string[]): Promise<void> {
    if (labels.length > 0)
      await this.octokit.rest.issues.addLabels({ ...this.issue(number), labels });
  }

  /** A label that is not on the issue is no error. */
  async removeLabel(number: number, name: string): Promise<void> {
    await unlessMissing(this.octokit.rest.issues.removeLabel({ ...this.issue(number), name }));
  }

  /** Gives all who are assigned now: GitHub silently leaves out anyone who cannot be. */
  async addAssignees(number: number, assignees: string[]): Promise<string[]> {
    const reply = await this.octokit.rest.issues.addAssignees({ ...this.issue(number), assignees });
    return checked(issueReply, reply.data).assignees;
  }

  async removeAssignees(number: number, assignees: string[]): Promise<void> {
    await this.octokit.rest.issues.removeAssignees({ ...this.issue(number), assignees });
  }

  /** Also true where the assignee was removed again. */
  async wasEverAssigned(number: number): Promise<boolean> {
    return (await this.listEvents(number)).some(({ event }) => /^(?:un)?assigned$/.test(event));
  }

  /** Oldest first. */
  async listLabelEvents(number: number): Promise<LabelEvent[]> {
    const events: LabelEvent[] = [];
    for (const reply of await this.listEvents(number)) {
      const { event: action, label, actor, performed_via_github_app: app } = reply;
      if (label === undefined || (action !== 'labeled' && action !== 'unlabeled')) continue;
      const isOurs = actor !== null && (await this.session.isSelf(actor.login, app?.id));
      events.push({ label, action, actor, isOurs, createdAt: reply.created_at });
    }
    return events;
  }

  /** On a public repository everyone may read. */
  async permissionOf(username: string): Promise<Permission> {
    const { repos } = this.octokit.rest;
    const reply = await unlessMissing(
      repos.getCollaboratorPermissionLevel({ ...this.place, username }),
    );
    return reply ? checked(permissionReply, reply.data).permission : 'none';
  }

  getIssueRecord(number: number, options: CloneOptions = {}): Promise<IssueRecord> {
    return this.history.readIssue(number, options);
  }

  issuesClosedBy(pullNumber: number): Promise<number[]> {
    return this.history.issuesClosedBy(pullNumber);
  }

  /** When someone else last deleted a comment on the issue that was written under our login. */
  dismissedAt(number: number): Promise<string | undefined> {
    return this.history.dismissedAt(number);
  }

  /** The issues that have changed since then, oldest first, each with its last 100 comments. */
  threadsSince(since: Date): AsyncGenerator<IssueThread> {
    return this.history.threadsSince(since);
  }

  /** Of every issue that still exists here, newest first. */
  issueNumbers(): AsyncGenerator<number> {
    return this.history.issueNumbers();
  }

  readHistory(options: HistoryOptions = {}): Promise<HistoryPage> {
    return this.history.readPage(options);
  }

  private issue(number: number): { owner: string; repo: string; issue_number: number } {
    return { ...this.place, issue_number: number };
  }

  private async listEvents(number: number): Promise<z.infer<typeof eventReply>[]> {
    const { paginate, rest } = this.octokit;
    const all = await paginate(rest.issues.listEvents, {
      ...this.issue(number),
      per_page: PAGE_SIZE,
    });
    return checked(eventReply.array(), all);
  }

  private async comments(replies: unknown): Promise<IssueComment[]> {
    const comments: IssueComment[] = [];
    for (const reply of checked(commentReply.array(), replies))
      comments.push(await this.comment(reply));
    return comments;
  }

  private async comment(reply: z.infer<typeof commentReply>): Promise<IssueComment> {
    const { user: author, performed_via_github_app: app } = reply;
    return {
      id: reply.id,
      issue: Number(reply.issue_url.split('/').at(-1)),
      body: reply.body,
      author,
      association: reply.author_association,
      isOurs: author !== null && (await this.session.isSelf(author.login, app?.id)),
      createdAt: reply.created_at,
      updatedAt: reply.updated_at,
      url: reply.html_url,
    };
  }
}
