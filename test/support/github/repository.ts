import { type CommitOptions, TestRepo } from '../git-repo.js';
import type { FakeGitHub } from './fake-github.js';
import { GitObjects } from './git-objects.js';
import { FakeIssue, type IssueOptions } from './issue.js';
import { nodeId, repositoryJson, userJson } from './payloads.js';
import { pushJson } from './pull-payloads.js';
import { FakePull, type Files, type MergeMethod, type PullOptions, referencesIn } from './pull.js';
import type { Json } from './schemas.js';

export interface RepositoryOptions {
  /** The first commit. Without it, or `git`, the repository is empty. */
  files?: Files;
  /** A bare directory is served as it is, and never written to. */
  git?: TestRepo | string;
  labels?: string[];
  isPrivate?: boolean;
  /** By default it joins its owner's installation, and no webhook says so. */
  installed?: boolean;
}

export class FakeRepository {
  readonly id: number;
  readonly createdAt: string;
  readonly objects: GitObjects;
  readonly issues: FakeIssue[] = [];
  readonly pulls: FakePull[] = [];
  readonly collaborators = new Map<string, 'admin' | 'write' | 'read'>([['maintainer', 'admin']]);
  /** They have write access, and their association does not show it. */
  readonly privateMembers = new Set<string>();
  /** Commits whose diffs take GitHub too long. */
  readonly slowDiffs = new Set<string>();
  readonly formerNames: string[] = [];
  /** All that happened here, as a workflow would find it in its event file. */
  readonly events: { name: string; payload: Json }[] = [];
  labels: string[];
  defaultBranch: string;
  isPrivate: boolean;
  description: string | null = null;
  topics: string[] = [];
  isArchived = false;
  isDeleted = false;
  hasIssues = true;
  private readonly writable?: TestRepo;
  private lastNumber = 0;

  constructor(
    readonly github: FakeGitHub,
    public owner: string,
    public name: string,
    options: RepositoryOptions,
  ) {
    const { git = new TestRepo(), files } = options;
    this.id = github.nextId();
    this.createdAt = github.now();
    this.labels = [...(options.labels ?? [])];
    this.isPrivate = options.isPrivate ?? false;
    this.writable = typeof git === 'string' ? undefined : git;
    this.objects = new GitObjects(typeof git === 'string' ? git : git.directory);
    this.defaultBranch =
      this.writable?.branch ??
      this.objects.run('symbolic-ref', '--short', 'HEAD').toString().trim();
    if (files) this.git.commit(files, { message: 'Add the first files' });
  }

  get fullName() {
    return `${this.owner}/${this.name}`;
  }

  get git() {
    if (!this.writable) throw new Error(`${this.fullName} is served from a read-only directory.`);
    return this.writable;
  }

  get installation() {
    return this.github.installations.find(
      (each) => !each.isDeleted && each.repositories.has(this),
    )!;
  }

  /** Adds an issue that no webhook tells of. */
  addIssue(options: IssueOptions) {
    const issue = new FakeIssue(this, ++this.lastNumber, options);
    this.issues.push(issue);
    return issue;
  }

  openIssue(options: IssueOptions) {
    const issue = this.addIssue(options);
    issue.emit('issues', 'opened', issue.author);
    return issue;
  }

  openPullRequest(options: PullOptions) {
    const pull = new FakePull(this, ++this.lastNumber, options);
    this.pulls.push(pull);
    return pull;
  }

  mergePullRequest(options: PullOptions & { method?: MergeMethod }) {
    return this.openPullRequest(options).merge(options.method);
  }

  push(files: Files, options: CommitOptions = {}) {
    const { branch = this.defaultBranch } = options;
    const before = this.objects.tip(branch);
    const sha = this.git.commit(files, { date: this.github.now(), ...options, branch });
    this.announcePush(branch, before, [sha]);
    return sha;
  }

  /** A keyword in a commit that reaches the default branch closes the issue. */
  announcePush(branch: string, before: string | undefined, shas: string[]) {
    this.emit('push', 'maintainer', pushJson(this, branch, before, shas));
    for (const commit of branch === this.defaultBranch ? shas : []) {
      for (const { issue, closes } of referencesIn(this, this.objects.commit(commit).message)) {
        if (closes && issue.state === 'open' && issue.repository === this)
          issue.close('completed', { commit });
      }
    }
  }

  rename(name: string) {
    const changes = { repository: { name: { from: this.name } } };
    this.formerNames.push(this.fullName);
    this.name = name;
    this.emit('repository', 'maintainer', { action: 'renamed', changes });
  }

  /** Only the new owner hears of it, and only if the App is installed there. */
  transfer(owner: string) {
    const changes = { owner: { from: { user: userJson(this.github, this.owner) } } };
    this.installation?.repositories.delete(this);
    this.formerNames.push(this.fullName);
    this.owner = owner;
    this.github.installationOf(owner)?.repositories.add(this);
    this.emit('repository', 'maintainer', { action: 'transferred', changes });
  }

  setDefaultBranch(branch: string) {
    const changes = { default_branch: { from: this.defaultBranch } };
    this.git.git('symbolic-ref', 'HEAD', `refs/heads/${branch}`);
    this.defaultBranch = branch;
    this.emit('repository', 'maintainer', { action: 'edited', changes });
  }

  archive() {
    this.isArchived = true;
    this.emit('repository', 'maintainer', { action: 'archived' });
  }

  delete() {
    this.emit('repository', 'maintainer', { action: 'deleted' });
    this.installation?.repositories.delete(this);
    this.isDeleted = true;
  }

  associationOf(login: string | null) {
    if (login === this.owner) return 'OWNER';
    return login !== null && this.collaborators.has(login) ? 'COLLABORATOR' : 'NONE';
  }

  emit(name: string, sender: string, fields: Json) {
    const { github, installation } = this;
    const payload = {
      ...fields,
      repository: repositoryJson(this),
      sender: userJson(github, sender),
    };
    this.events.push({ name, payload });
    if (!installation || installation.suspendedAt) return;
    const { id } = installation;
    github.webhooks.queue(name, {
      ...payload,
      installation: { id, node_id: nodeId('Installation', id) },
    });
  }
}
