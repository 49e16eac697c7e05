import type { GitRepository } from '../git/repository.js';

/** Times in these types are ISO 8601 strings. */
export interface Actor {
  /** A bot's ends in `[bot]`. */
  login: string;
  isBot: boolean;
}

export interface RepositoryInfo {
  id: number;
  owner: string;
  name: string;
  fullName: string;
  description: string | null;
  topics: string[];
  defaultBranch: string;
  url: string;
  isPrivate: boolean;
  isArchived: boolean;
  hasIssues: boolean;
  /** Whether the caller's account may label and assign. GitHub says so only of a person's token. */
  mayTriage?: boolean;
}

export interface GitAccess {
  url: string;
  token?: string;
}

export interface Issue {
  id: number;
  number: number;
  title: string;
  body: string | null;
  author: Actor | null;
  /** The author's tie to the repository, such as `MEMBER` or `NONE`. */
  association: string;
  state: 'open' | 'closed';
  stateReason: 'completed' | 'not_planned' | 'duplicate' | 'reopened' | null;
  labels: string[];
  assignees: string[];
  isLocked: boolean;
  isPullRequest: boolean;
  createdAt: string;
  updatedAt: string;
  closedAt: string | null;
  url: string;
}

export interface IssueComment {
  id: number;
  /** The number of its issue or pull request. */
  issue: number;
  body: string;
  author: Actor | null;
  association: string;
  /** Written under our own login. Its text has no say in this. */
  isOurs: boolean;
  createdAt: string;
  updatedAt: string;
  url: string;
}

export interface LabelEvent {
  label: string;
  action: 'labeled' | 'unlabeled';
  actor: Actor | null;
  isOurs: boolean;
  createdAt: string;
}

export type Reaction = '+1' | 'confused';

export type Permission = 'admin' | 'write' | 'read' | 'none';

export type LinkKind = 'explicit' | 'implicit' | 'guessed';

export interface LinkedFix {
  link: LinkKind;
  /** Absent for a commit that was pushed without a pull request. */
  pullNumber?: number;
  /** The commit with which the fix landed. */
  commit: string;
  /** The branch just before that. */
  baseCommit: string;
  landedAt: string;
  /** A renamed file is listed under the name it had at the base. Empty for a bulk change. */
  paths: string[];
  /** It changed too many files to say where the fault was. */
  isBulk: boolean;
}

/** Why a linked fix was left out: GitHub would not show its diff, or `needsBase` was not met. */
export type UnreadFix = 'refused' | 'base-missing';

/** A maintainer's last word before an issue closed. */
export interface ClosingComment {
  commentId: number;
  url: string;
  author: string;
  body: string;
}

export interface IssueThread extends Issue {
  /** Oldest first. */
  labelEvents: LabelEvent[];
  /** The last ones, oldest first. */
  comments: IssueComment[];
  /** When someone else last deleted a comment that was written under our login. */
  dismissedAt?: string;
}

export interface IssueRecord extends Omit<IssueThread, 'dismissedAt'> {
  fix?: LinkedFix;
  unreadFix?: UnreadFix;
  answer?: ClosingComment;
  /** The issue of this repository that a closed one was said to repeat. */
  duplicateOf?: number;
  /** Whether a pull request that was merged here mentions it, as a fix or not. */
  isMentionedByMerge: boolean;
}

export interface CloneOptions {
  /**
   * Tells what a closing commit or a renaming pull request changed, and is opened only for those.
   * Each one that it lacks costs a REST call.
   */
  clone?: () => Promise<GitRepository>;
  /** Spends no such call on a fix whose base commit the clone lacks too. */
  needsBase?: boolean;
}

export interface HistoryOptions extends CloneOptions {
  /** From the page before, which must have had the same options. It holds the page size too. */
  cursor?: string;
  includeOpen?: boolean;
  newestFirst?: boolean;
  /** Also guess fixes from similar text. It costs a query for each issue without a link. */
  guess?: boolean;
}

export interface HistoryPage {
  issues: IssueRecord[];
  cursor?: string;
  hasMore: boolean;
  total: number;
}

export interface Installation {
  id: number;
  account: string;
  isSuspended: boolean;
  createdAt: string;
  permissions: Record<string, string>;
  events: string[];
}

export interface AppInfo {
  id: number;
  slug: string;
  url: string;
  permissions: Record<string, string>;
  events: string[];
}

export interface DeliveryInfo {
  deliveredAt: string;
  /** What our server answered; GitHub has its own codes for a server that it could not reach. */
  statusCode: number;
}

export interface WebhookInfo {
  url?: string;
  contentType?: string;
  hasSecret: boolean;
}
