import { type LoadedConfig, loadRepoConfig } from '../config/repo/load.js';
import { describeProblem } from '../config/repo/problem.js';
import { Engine } from '../engine/engine.js';
import type { Learner } from '../engine/learning.js';
import { KeptPulls } from '../engine/open-pulls.js';
import { Tracker } from '../engine/tracker/tracker.js';
import type { GitHubClient } from '../github/client.js';
import { RefusedError } from '../github/errors.js';
import type { GitHubRepository } from '../github/repository.js';
import type { Permission } from '../github/types.js';
import type { RepositoryFacts } from '../state/facts/repository-facts.js';
import type { RepositoryFact } from '../state/facts/types.js';
import { lazy } from '../support/lazy.js';
import { Workspace } from './cache/workspace.js';
import type { JobContext } from './dependencies.js';
import type { RepositoryJob, RepositoryRef, RepositoryTask } from './job.js';

/** No other job may bring back a repository that has been forgotten. */
const INTRODUCING_KINDS: RepositoryTask['kind'][] = ['triage', 'command', 'sync'];

/** One repository as one job sees it: on GitHub, in the facts and in the caches. */
export class ServedRepository {
  readonly facts: RepositoryFacts;
  readonly workspace: Workspace;
  readonly engine: Engine;
  /** Reads earlier commits, to replay past fixes. */
  readonly pastEngine: Engine;
  readonly learner: Learner;
  private readonly permissions = new Map<string, Promise<Permission>>();
  private loadedConfig?: Promise<LoadedConfig>;

  private constructor(
    readonly context: JobContext,
    readonly record: RepositoryFact,
    readonly github: GitHubRepository,
    private readonly client: GitHubClient,
  ) {
    this.facts = context.facts.of(record.id);
    this.workspace = new Workspace(context, record, github);
    this.learner = { facts: this.facts, embedder: context.embedder };
    const tracker = new Tracker(
      this.facts,
      (name, open, work) => context.caches.use(record, name, open, work),
      lazy(() => github.listLabels()),
    );
    const parts = { name: record.fullName, trackers: { find: () => Promise.resolve(tracker) } };
    this.pastEngine = new Engine({ ...parts, code: this.workspace.past });
    this.engine = new Engine({
      ...parts,
      code: this.workspace.head,
      config: () => this.config(),
      rerankers: () => Promise.resolve(context.rerankers ?? []),
      webUrl: github.info.url,
      openPulls: (isFresh) =>
        context.caches.use(
          record,
          'pulls',
          () => new KeptPulls(),
          // The last of the quota is left to the calls that an answer cannot do without.
          (kept) => kept.get(() => client.inBackground().openPulls(record.fullName), isFresh),
        ),
    });
  }

  /** Finds the repository by its id, under today's name. Gives nothing if there is no work in it. */
  static async open(
    context: JobContext,
    job: RepositoryJob,
  ): Promise<ServedRepository | undefined> {
    const { id } = job.repository;
    const known = await context.facts.repositories.get(id);
    if (!known && !INTRODUCING_KINDS.includes(job.kind)) return undefined;
    const installationId = await installationOf(context, job.repository, known);
    const client = context.github(installationId);
    const github = await client.repositoryById(id);
    const { fullName, owner, hasIssues } = github.info;
    if (context.isServed?.(owner) === false) return undefined;
    // A job can outlive the removal of its repository, and a public one can still be read.
    if (!known && !(await isInstalled(context, job.repository))) return undefined;
    const isCurrent = known?.fullName === fullName && known.installationId === installationId;
    const record = isCurrent
      ? known
      : await context.facts.repositories.save({ id, installationId, fullName }, Date.now());
    const repository = new ServedRepository(context, record, github, client);
    if (!known) await repository.enqueue({ kind: 'import' });
    return hasIssues ? repository : undefined;
  }

  enqueue(task: RepositoryTask): Promise<void> {
    return this.context.enqueue(jobIn(this.record, task));
  }

  /** Read once in a job. */
  config(): Promise<LoadedConfig> {
    return (this.loadedConfig ??= this.loadConfig());
  }

  /** Asked once in a job. */
  permissionOf(login: string): Promise<Permission> {
    if (!this.permissions.has(login)) this.permissions.set(login, this.github.permissionOf(login));
    return this.permissions.get(login)!;
  }

  /** Whether there may be issues to answer, which makes an index and a history worth their cost. */
  async isActive(): Promise<boolean> {
    return !this.github.info.isArchived && (await this.config()).config.enabled;
  }

  private async loadConfig(): Promise<LoadedConfig> {
    const { owner, name: repo } = this.github.info;
    const lastGood = await this.facts.lastGoodConfig();
    const loaded = await loadRepoConfig(
      { owner, repo },
      (file) => this.client.readFile(file),
      lastGood,
    );
    if (loaded.problems.length > 0) {
      this.context.log.warn(
        { problems: loaded.problems.map(describeProblem) },
        'The configuration file has mistakes',
      );
    } else if (JSON.stringify(lastGood) !== JSON.stringify(loaded.config)) {
      await this.facts.saveLastGoodConfig(loaded.config);
    }
    return loaded;
  }
}

export function jobIn(
  { id, installationId, fullName }: RepositoryRef,
  task: RepositoryTask,
): RepositoryJob {
  return { ...task, repository: { id, installationId, fullName } };
}

/** Any token can read a public repository, so only the installation's own list can tell. */
export async function isInstalled(
  context: JobContext,
  { id, installationId }: RepositoryRef,
): Promise<boolean> {
  try {
    return (await context.github(installationId).listRepositories()).some(
      (listed) => listed.id === id,
    );
  } catch (error) {
    if (error instanceof RefusedError) return false;
    throw error;
  }
}

/** Around a transfer, either the job or the facts may be the one that is out of date. */
async function installationOf(
  context: JobContext,
  named: RepositoryRef,
  known: RepositoryFact | undefined,
): Promise<number> {
  if (!known || known.installationId === named.installationId) return named.installationId;
  return ((await isInstalled(context, named)) ? named : known).installationId;
}
