import type { FileContent } from '../git-repo.js';
import type { ChangedFile } from './git-objects.js';
import { FakeIssue } from './issue.js';
import { pullJson } from './pull-payloads.js';
import type { FakeRepository } from './repository.js';

export type Files = Record<string, FileContent>;

export interface PullOptions {
  files?: Files;
  /** Instead of `files`, for several commits. */
  commits?: Files[];
  title?: string;
  body?: string;
  /** Of its last commit. */
  message?: string;
  author?: string;
  base?: string;
}

export type MergeMethod = 'merge' | 'squash' | 'rebase';

const REFERENCE = /(?:\b(close[sd]?|fix(?:e[sd])?|resolve[sd]?):? )?([\w-]+\/[\w.-]+)?#(\d+)/gi;

/** The issues that a text mentions, in any repository. */
export function referencesIn(repository: FakeRepository, text: string) {
  const shown = text.replace(/<!--[^]*?-->/g, '');
  return [...shown.matchAll(REFERENCE)].flatMap(([, keyword, fullName, number]) => {
    const home = fullName ? repository.github.repository(fullName) : repository;
    const issue = home?.issues.find((each) => each.number === Number(number));
    return issue ? [{ issue, closes: keyword !== undefined }] : [];
  });
}

export class FakePull {
  /** A pull request is also an issue, with the same number. */
  readonly thread: FakeIssue;
  readonly base: string;
  readonly baseSha: string;
  readonly commits: string[];
  readonly mentions: FakeIssue[];
  readonly closes: FakeIssue[];
  /** The commits that its merge put on the base branch. */
  landed: string[] = [];
  mergedAt: string | null = null;
  isDraft = false;
  private readonly steps: { files: Files; message: string; date: string }[];
  private changed?: ChangedFile[];

  constructor(
    readonly repository: FakeRepository,
    readonly number: number,
    options: PullOptions,
  ) {
    const { title = 'Change files', body = '', author = 'contributor' } = options;
    this.thread = new FakeIssue(repository, number, { title, body, author });
    this.base = options.base ?? repository.defaultBranch;
    this.baseSha = repository.objects.tip(this.base)!;
    this.steps = (options.commits ?? [options.files ?? {}]).map((files, index, all) => ({
      files,
      message: index < all.length - 1 ? `${title}, part ${index + 1}` : (options.message ?? title),
      date: repository.github.now(),
    }));
    this.commits = this.commitOnto(`pull-${number}`, this.baseSha, author);
    this.mentions = referencesIn(repository, `${title}\n${body}`).map(({ issue }) => issue);
    const declared = this.base === repository.defaultBranch ? referencesIn(repository, body) : [];
    this.closes = declared.filter(({ closes }) => closes).map(({ issue }) => issue);
  }

  get head() {
    return this.commits.at(-1)!;
  }

  get mergeCommit() {
    return this.landed.at(-1);
  }

  get files() {
    return (this.changed ??= this.repository.objects.changes(this.baseSha, this.head));
  }

  merge(method: MergeMethod = 'merge') {
    const { repository, base: branch, thread } = this;
    const before = repository.objects.tip(branch)!;
    const date = repository.github.now();
    if (method === 'rebase') {
      this.landed = this.commitOnto(branch, before, 'maintainer');
    } else {
      const files = Object.assign({}, ...this.steps.map((step) => step.files));
      const [message, parents] =
        method === 'merge'
          ? [
              `Merge pull request #${this.number} from pull-${this.number}\n\n${thread.title}`,
              [before, this.head],
            ]
          : [`${thread.title} (#${this.number})`, [before]];
      const sha = repository.git.commit(files, { message, date, branch, parents });
      this.landed = method === 'merge' ? [...this.commits, sha] : [sha];
    }
    this.mergedAt = date;
    Object.assign(thread, { state: 'closed', closedAt: date, updatedAt: date });
    repository.emit('pull_request', 'maintainer', {
      action: 'closed',
      number: this.number,
      pull_request: pullJson(this),
    });
    for (const issue of this.closes)
      if (issue.state === 'open') issue.close('completed', { pull: this });
    repository.announcePush(branch, before, this.landed);
    return this;
  }

  private commitOnto(branch: string, start: string, author: string) {
    let parent = start;
    return this.steps.map(({ files, ...step }) => {
      return (parent = this.repository.git.commit(files, {
        ...step,
        author,
        branch,
        parents: [parent],
      }));
    });
  }
}
