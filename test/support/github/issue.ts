import { commentJson, issueJson, labelJson, repositoryJson, userJson } from './payloads.js';
import type { FakePull } from './pull.js';
import type { FakeRepository } from './repository.js';
import type { Json } from './schemas.js';

export interface IssueOptions {
  title: string;
  body?: string | null;
  /** A login that ends in `[bot]` is a bot's; null is a deleted account. */
  author?: string | null;
  labels?: string[];
}

export interface FakeComment {
  id: number;
  body: string;
  author: string;
  /** Written with a token of our App. */
  viaApp: boolean;
  reactions?: { content: string; by: string }[];
  createdAt: string;
  updatedAt: string;
}

type CloseReason = 'completed' | 'not_planned' | 'duplicate';
export type Closer = { pull: FakePull } | { commit: string } | { project: string };

export type TimelineEvent = { id: number; actor: string; createdAt: string } & (
  | { type: 'labeled' | 'unlabeled'; label: string }
  | { type: 'assigned' | 'unassigned'; assignee: string }
  | { type: 'closed'; closer?: Closer }
  | { type: 'reopened' }
  | { type: 'marked_as_duplicate' | 'unmarked_as_duplicate'; canonical: FakeIssue }
  | { type: 'comment_deleted'; author: string }
);

export class FakeIssue {
  readonly id: number;
  readonly author: string | null;
  title: string;
  body: string | null;
  state: 'open' | 'closed' = 'open';
  stateReason: CloseReason | 'reopened' | null = null;
  labels: string[] = [];
  assignees: string[] = [];
  comments: FakeComment[] = [];
  timeline: TimelineEvent[] = [];
  isLocked = false;
  isDeleted = false;
  movedTo?: FakeIssue;
  createdAt: string;
  updatedAt: string;
  closedAt: string | null = null;

  constructor(
    readonly repository: FakeRepository,
    readonly number: number,
    options: IssueOptions,
  ) {
    this.id = repository.github.nextId() + 2 ** 31;
    this.title = options.title;
    this.body = options.body ?? null;
    this.author = options.author === undefined ? 'reporter' : options.author;
    this.createdAt = this.updatedAt = repository.github.now();
    for (const name of options.labels ?? []) this.attach(name, this.author ?? 'ghost');
  }

  /** The comments that our App wrote. */
  get botComments() {
    return this.comments.filter(({ author }) => author === this.repository.github.botLogin);
  }

  edit(changes: { title?: string; body?: string | null }, by = this.author) {
    const before = Object.keys(changes).map((key) => [key, { from: this[key as 'body'] ?? '' }]);
    Object.assign(this, changes);
    this.emit('issues', 'edited', by, { changes: Object.fromEntries(before) });
  }

  comment(
    body: string,
    author = 'maintainer',
    viaApp = author === this.repository.github.botLogin,
  ) {
    const { github } = this.repository;
    const now = github.now();
    const comment: FakeComment = {
      id: github.nextId() + 2 ** 32,
      body,
      author,
      viaApp,
      createdAt: now,
      updatedAt: now,
    };
    this.comments.push(comment);
    this.emit('issue_comment', 'created', author, { comment: commentJson(this, comment) });
    return comment;
  }

  editComment(comment: FakeComment, body: string, by = comment.author) {
    const changes = { body: { from: comment.body } };
    Object.assign(comment, { body, updatedAt: this.repository.github.now() });
    this.emit('issue_comment', 'edited', by, { changes, comment: commentJson(this, comment) });
  }

  deleteComment(comment: FakeComment, by = 'maintainer') {
    this.comments = this.comments.filter(({ id }) => id !== comment.id);
    this.timeline.push({ ...this.stamp(by), type: 'comment_deleted', author: comment.author });
    this.emit('issue_comment', 'deleted', by, { comment: commentJson(this, comment) });
  }

  label(name: string, by = 'maintainer') {
    const label = this.attach(name, by);
    if (label) this.emit('issues', 'labeled', by, { label: labelJson(this.repository, label) });
  }

  unlabel(label: string, by = 'maintainer') {
    if (!this.labels.includes(label)) throw new Error(`#${this.number} has no label ${label}.`);
    this.labels = this.labels.filter((name) => name !== label);
    this.timeline.push({ ...this.stamp(by), type: 'unlabeled', label });
    this.emit('issues', 'unlabeled', by, { label: labelJson(this.repository, label) });
  }

  assign(assignee: string, by = 'maintainer') {
    if (this.assignees.includes(assignee)) return;
    this.assignees.push(assignee);
    this.noteAssignment('assigned', assignee, by);
  }

  unassign(assignee: string, by = 'maintainer') {
    if (!this.assignees.includes(assignee)) return;
    this.assignees = this.assignees.filter((login) => login !== assignee);
    this.noteAssignment('unassigned', assignee, by);
  }

  close(reason: CloseReason = 'completed', closer?: Closer, by = 'maintainer') {
    const stamp = this.stamp(by);
    Object.assign(this, { state: 'closed', stateReason: reason, closedAt: stamp.createdAt });
    this.timeline.push({ ...stamp, type: 'closed', closer });
    this.emit('issues', 'closed', by);
  }

  reopen(by = 'maintainer') {
    Object.assign(this, { state: 'open', stateReason: 'reopened', closedAt: null });
    this.timeline.push({ ...this.stamp(by), type: 'reopened' });
    this.emit('issues', 'reopened', by);
  }

  /** The event shows on both timelines. */
  markAsDuplicate(canonical: FakeIssue, isMarked = true) {
    const type = isMarked ? 'marked_as_duplicate' : 'unmarked_as_duplicate';
    for (const { timeline } of [this, canonical])
      timeline.push({ ...this.stamp('maintainer'), type, canonical });
  }

  lock() {
    this.isLocked = true;
    this.emit('issues', 'locked', 'maintainer');
  }

  delete() {
    this.isDeleted = true;
    this.emit('issues', 'deleted', 'maintainer');
  }

  /** Comments travel along, and the target hears of it as an issue that was opened. */
  transfer(target: FakeRepository) {
    const labels = this.labels.filter((name) => target.labels.includes(name));
    const moved = target.addIssue({
      title: this.title,
      body: this.body,
      author: this.author,
      labels,
    });
    moved.createdAt = this.createdAt;
    moved.comments = this.comments.map((comment) => ({ ...comment, id: target.github.nextId() }));
    this.movedTo = moved;
    this.emit('issues', 'transferred', 'maintainer', {
      changes: { new_issue: issueJson(moved), new_repository: repositoryJson(target) },
    });
    moved.emit('issues', 'opened', 'maintainer', {
      changes: { old_issue: issueJson(this), old_repository: repositoryJson(this.repository) },
    });
    return moved;
  }

  emit(name: string, action: string, by: string | null, fields: Json = {}) {
    this.updatedAt = this.repository.github.now();
    const issue = issueJson(this);
    // The published schemas of these two have no room for a missing author.
    if (name === 'issue_comment' || action === 'closed')
      issue.user ??= userJson(this.repository.github, 'ghost');
    this.repository.emit(name, by ?? 'ghost', { action, issue, ...fields });
  }

  /** As on GitHub, case does not matter, and an unknown label is created. */
  private attach(name: string, by: string) {
    const { labels } = this.repository;
    const label = labels.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
    if (!labels.includes(label)) labels.push(label);
    if (this.labels.includes(label)) return undefined;
    this.labels.push(label);
    this.timeline.push({ ...this.stamp(by), type: 'labeled', label });
    return label;
  }

  private noteAssignment(type: 'assigned' | 'unassigned', assignee: string, by: string) {
    this.timeline.push({ ...this.stamp(by), type, assignee });
    this.emit('issues', type, by, { assignee: userJson(this.repository.github, assignee) });
  }

  private stamp(actor: string) {
    const { github } = this.repository;
    return { id: github.nextId(), actor, createdAt: github.now() };
  }
}
