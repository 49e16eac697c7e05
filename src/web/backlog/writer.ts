import type { Settings } from '../../config/settings.js';
import { tokenClient } from '../../github/client.js';
import { isPassingFailure, isRefusal } from '../../github/errors.js';
import type { GitHubRepository } from '../../github/repository.js';
import type { Issue } from '../../github/types.js';
import { WritePace } from '../../github/write-pace.js';
import { UserError } from '../../support/errors.js';
import type { Backlog, WrittenIssue } from '../../triage/backlog/types.js';
import { hasName } from '../../triage/policy.js';

export type Field = 'labels' | 'assignees';

/** What the issue had already is not among `added`, so that undoing leaves it alone. */
export interface Addition {
  added: string[];
  all: string[];
}

const GIVE_ACCESS = 'Give GITHUB_TOKEN write access to issues, and start Hunch again.';

/** Every write of the page to GitHub. */
export class IssueWriter {
  private readonly pace = new WritePace();

  private constructor(
    private readonly repository: GitHubRepository,
    readonly login: string | undefined,
  ) {}

  /** Throws an error that says why, if writing is off. */
  static async connect(
    github: Settings['github'],
    { name, webUrl }: Pick<Backlog, 'name' | 'webUrl'>,
  ): Promise<IssueWriter> {
    if (!github.token)
      throw new UserError('Hunch was started without GITHUB_TOKEN. Set one that may write issues.');
    if (!name || !webUrl)
      throw new UserError('This clone has no remote on GitHub. Give --repo as owner/name.');
    const client = tokenClient(github, github.token);
    const repository = await client.repositoryByName(name);
    if (repository.info.isArchived) throw new UserError(`${name} is archived.`);
    if (repository.info.mayTriage === false)
      throw new UserError(`The account of GITHUB_TOKEN may only read ${name}.`);
    return new IssueWriter(repository, await client.login());
  }

  async add(issue: WrittenIssue, field: Field, names: string[]): Promise<Addition> {
    const { repository } = this;
    const before = (await this.live(issue))[field];
    const wanted = names.filter((name) => !hasName(before, name));
    if (wanted.length === 0) return { added: [], all: before };
    let all: string[];
    try {
      all = await (field === 'labels'
        ? this.addLabels(issue.number, wanted).then(() => [...before, ...wanted])
        : this.write(() => repository.addAssignees(issue.number, wanted)));
    } catch (error) {
      // The write may have been carried out and its reply lost. It must then be possible to undo it.
      if (!isPassingFailure(error)) throw error;
      all = (await this.live(issue))[field];
      if (!wanted.some((name) => hasName(all, name))) throw error;
    }
    const added = all.filter((name) => hasName(wanted, name));
    if (added.length > 0) return { added, all };
    throw new UserError(`GitHub does not let ${wanted.join(', ')} be assigned in this repository.`);
  }

  async remove(number: number, field: Field, names: string[]): Promise<void> {
    const { repository } = this;
    if (field === 'assignees') return this.write(() => repository.removeAssignees(number, names));
    for (const name of names) await this.write(() => repository.removeLabel(number, name));
  }

  private async addLabels(number: number, labels: string[]): Promise<void> {
    const existing = await this.repository.listLabels();
    const unknown = labels.find((label) => !hasName(existing, label));
    if (unknown !== undefined)
      throw new UserError(`The repository has no label "${unknown}", and Hunch creates none.`);
    await this.write(() => this.repository.addLabels(number, labels));
  }

  /** A file of issues, or upstream's tracker beside a fork, gives numbers that mean other issues here. */
  private async live({ number, title, createdAt }: WrittenIssue): Promise<Issue> {
    const live = await this.repository.getIssue(number);
    if (live.isPullRequest || (live.title !== title && Date.parse(live.createdAt) !== createdAt))
      throw new UserError(`In ${this.repository.info.fullName}, #${number} is something else.`);
    if (live.state === 'closed') throw new UserError(`#${number} has been closed meanwhile.`);
    return live;
  }

  private async write<T>(call: () => Promise<T>): Promise<T> {
    this.pace.throwIfSpent(Date.now());
    this.pace.note(Date.now());
    try {
      return await call();
    } catch (error) {
      if (!isRefusal(error, 'forbidden', 'not-found')) throw error;
      throw new UserError(`GitHub refused the change. ${GIVE_ACCESS}`);
    }
  }
}
