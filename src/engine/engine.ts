import type { LoadedConfig } from '../config/repo/load.js';
import type { Settings } from '../config/settings.js';
import type { IndexSummary } from '../corpus/corpus.js';
import type { Snapshot } from '../corpus/snapshot.js';
import type { FixCandidate } from '../rank/fixed/gather.js';
import type { FixingCommit, OpenIssue } from '../rank/fixed/types.js';
import { type Examination, examine, rankIssue, type RankOptions } from '../rank/rank-issue.js';
import type { Reranker } from '../rank/rerank/reranker.js';
import type { Ranking } from '../rank/types.js';
import type { SearchOptions } from '../search/search.js';
import type { SearchOutcome } from '../search/types.js';
import { UserError } from '../support/errors.js';
import { pathMatcher } from '../support/glob.js';
import type { FixChancePrior } from '../tracker/fix-chance/prior.js';
import type { Backlog, BacklogRequest } from '../triage/backlog/types.js';
import { warningsAbout } from './advice.js';
import type { CodeSource, IndexedTree, Revision } from './code-source.js';
import { findRepository } from './find-repository.js';
import type { IssueInput } from './issue-input.js';
import { localParts } from './open.js';
import type { PullSource } from './open-pulls.js';
import type { SyncRequest } from './sync/sync.js';
import type { TrackerNeeds } from './tracker/known-trackers.js';
import type { SimilarIssue, Tracker } from './tracker/tracker.js';
import type { Triage, EngineTriageRequest } from './triage.js';

/** Finds a repository's tracker anew for each call, since a sync may add one at any time. */
export interface TrackerSource {
  find(): Promise<Tracker | undefined>;
  /** Whether the error came from a tracker that can be done without. If so, that is found no more. */
  givesUpAfter?(error: unknown): Promise<boolean>;
  /** Why the tracker may lack open issues, or be out of date. */
  caveats?(): Promise<string[]>;
  /** The `owner/name` that its issues came from, if from GitHub. In a fork's clone, that is upstream's. */
  nameOnGitHub?(): Promise<string | undefined>;
  close?(): void;
}

/** Gives the configuration that is in force for a snapshot. */
export type ConfigSource = (
  snapshot: Snapshot | undefined,
) => Promise<LoadedConfig & { warnings?: string[] }>;

export interface EngineParts {
  code: CodeSource;
  trackers?: TrackerSource;
  /** The defaults are in force if absent. */
  config?: ConfigSource;
  rerankers?: () => Promise<readonly Reranker[]>;
  /** The models behind the rerankers, which their names do not tell. */
  rerankerModels?: (string | undefined)[];
  /** The shipped one if absent. */
  fixChancePrior?: FixChancePrior;
  /** `owner/name`, where it is known. */
  name?: string;
  /** Its page on GitHub, where it has one. */
  webUrl?: string;
  /** How the user named it, and its git directory. Only a repository on this machine has them. */
  origin?: { spec: string; gitDirectory: string; isFetched: boolean };
  /** Where a backlog run keeps its results for the next. */
  backlogFile?: string;
  /** Absent where GitHub cannot be asked. */
  openPulls?: PullSource;
  /** What its host says of it, for a search by concept. */
  describe?: () => Promise<string[]>;
}

/** `issuesFile` stands in for the repository's tracker, and the rest of a sync's request goes with it. */
export interface EngineOptions extends SyncRequest, TrackerNeeds {
  /** A configuration file to obey in place of the repository's own. */
  configFile?: string;
}

export interface EngineRankRequest extends Revision {
  /** Default: 10. */
  top?: number;
  /** Whether to leave out the `ignore_paths` of the repository's configuration. */
  obeysConfig?: boolean;
}

/** What a ranking needs besides the issue. */
interface RankScope {
  top?: number;
  ignorePaths?: readonly string[];
  /** Whole paths to leave out for this issue. */
  ruledOut?: ReadonlySet<string>;
  /** A path to score whatever its rank, unless it is ignored. */
  include?: string;
  /** False saves the search for the commits behind a regression. */
  suspects?: boolean;
}

/**
 * One repository, with its tracker if one is known. The App, the commands, the API, MCP and `eval`
 * all ask this, and differ only in what they do with its answers. What a plain ranking does not
 * need is loaded on demand, which keeps `hunch rank` quick to start.
 */
export class Engine {
  constructor(readonly parts: EngineParts) {}

  /** `spec` is a local path, `owner/name` or a git URL. */
  static async open(
    spec: string,
    settings: Settings,
    options: EngineOptions = {},
  ): Promise<Engine> {
    const { issuesFile } = options;
    if (issuesFile === undefined)
      return new Engine(
        await localParts(spec, await findRepository(spec, settings), settings, options),
      );
    const { partsWithIssuesFile } = await import('./sync/sync.js');
    return new Engine(await partsWithIssuesFile(spec, settings, { ...options, issuesFile }));
  }

  /** Holds the index at the revision until `work` is done. */
  at<T>(revision: Revision, work: (tree: IndexedTree) => Promise<T>): Promise<T> {
    return this.parts.code.at(revision, (tree) => {
      if (!tree) throw new UserError('The repository has no commits. Commit some files first.');
      return work(tree);
    });
  }

  index(revision: Revision = {}): Promise<{ summary: IndexSummary; warnings: string[] }> {
    return this.at(revision, ({ summary }) =>
      Promise.resolve({ summary, warnings: warningsAbout(summary) }),
    );
  }

  async rank(issue: IssueInput, request: EngineRankRequest = {}): Promise<Ranking> {
    return this.withTracker((tracker) =>
      this.at(request, (tree) => this.rankAsAsked(tree, tracker, issue, request)),
    );
  }

  /** The one place that ranks, and so the one that applies `ignore_paths`. */
  async rankIn(
    { snapshot, summary }: IndexedTree,
    tracker: Tracker | undefined,
    issue: IssueInput,
    { top, ignorePaths = [], ruledOut, include, suspects }: RankScope = {},
  ): Promise<Ranking & { ignoresIncluded: boolean }> {
    const isIgnored = pathMatcher(ignorePaths);
    const ignore = (path: string): boolean => ruledOut?.has(path) || isIgnored(path);
    const ignoresIncluded = include !== undefined && ignore(include);
    const ranking = await rankIssue(
      snapshot,
      { repo: this.parts.name, ...issue },
      {
        top,
        ignore,
        suspects,
        include: ignoresIncluded ? undefined : include,
        posterior: await tracker?.facts.posterior(),
        pastFixes: await tracker?.fixesBefore(issue),
        rerankers: await this.parts.rerankers?.(),
      },
    );
    const warnings = [...warningsAbout(summary), ...ranking.warnings];
    return { ...ranking, warnings, ignoresIncluded };
  }

  /**
   * The half of a ranking that no learned weight affects, which a replay learns from and an
   * evaluation caches. There is none at a commit that is gone.
   */
  async examine(
    issue: IssueInput,
    request: Revision & Pick<RankOptions, 'pastFixes' | 'prior'>,
  ): Promise<Examination | undefined> {
    const pastFixes = request.pastFixes ?? (await (await this.tracker())?.fixesBefore(issue));
    const options = { pastFixes, prior: request.prior, rerankers: await this.parts.rerankers?.() };
    return this.parts.code.at(
      request,
      async (tree) => tree && examine(tree.snapshot, { repo: this.parts.name, ...issue }, options),
    );
  }

  /**
   * For each open issue, the commit since it was opened that probably fixed it. Ask about all of
   * them at once: the commits are read once for each call.
   */
  async fixingCommitsIn(
    tree: IndexedTree,
    issues: readonly OpenIssue[],
  ): Promise<(FixingCommit | undefined)[]> {
    const { chooseFix } = await import('../rank/fixed/find-fixes.js');
    const fixes = [];
    for await (const candidates of this.fixCandidatesIn(tree, issues))
      fixes.push(chooseFix(candidates));
    return fixes;
  }

  /** The half of that search that no fitted weight affects, issue by issue. */
  async *fixCandidatesIn(
    { snapshot }: IndexedTree,
    issues: readonly OpenIssue[],
  ): AsyncGenerator<FixCandidate[]> {
    const { fixCandidates } = await import('../rank/fixed/find-fixes.js');
    yield* fixCandidates(snapshot, issues, this.parts.name);
  }

  /** All that the App would do about an issue. It writes nothing. */
  async triage(issue: IssueInput, request: EngineTriageRequest = {}): Promise<Triage> {
    const { triageIssue } = await import('./triage.js');
    return triageIssue(this, issue, request);
  }

  /** Every open issue, triaged in private. It writes nothing but its cache. */
  async backlog(request: BacklogRequest = {}): Promise<Backlog> {
    const { readBacklog } = await import('./backlog/backlog.js');
    return readBacklog(this, request);
  }

  /** The earlier issues most like this one, best first. Gives no list if no tracker is known. */
  async similarIssues(
    issue: IssueInput,
    request: EngineRankRequest = {},
  ): Promise<{ commit: string; issues: SimilarIssue[]; warnings: string[] } | undefined> {
    const tracker = await this.tracker();
    if (!tracker) return undefined;
    return this.parts.code.at(request, async (tree) => {
      const ranking = tree && (await this.rankAsAsked(tree, tracker, issue, { obeysConfig: true }));
      const { similar } = await tracker.consult(
        { issue, ranking, snapshot: tree?.snapshot },
        { similar: request.top ?? 10 },
      );
      return { commit: ranking?.commit ?? '', issues: similar, warnings: ranking?.warnings ?? [] };
    });
  }

  async search(query: string, request: Revision & SearchOptions = {}): Promise<SearchOutcome> {
    const { searchAll } = await import('./search.js');
    return searchAll([this], query, request);
  }

  async tracker(): Promise<Tracker | undefined> {
    return this.parts.trackers?.find();
  }

  /** Does the work again without the tracker, if that fails midway and can be done without. */
  async withTracker<T>(work: (tracker: Tracker | undefined) => Promise<T>): Promise<T> {
    const tracker = await this.tracker();
    try {
      return await work(tracker);
    } catch (error) {
      if (await this.parts.trackers?.givesUpAfter?.(error)) return work(undefined);
      throw error;
    }
  }

  close(): void {
    this.parts.code.close?.();
    this.parts.trackers?.close?.();
  }

  private async rankAsAsked(
    tree: IndexedTree,
    tracker: Tracker | undefined,
    issue: IssueInput,
    { top, obeysConfig }: EngineRankRequest,
  ): Promise<Ranking> {
    const loaded = obeysConfig ? await this.parts.config?.(tree.snapshot) : undefined;
    const scope = { top, ignorePaths: loaded?.config.ignore_paths };
    const ranking = await this.rankIn(tree, tracker, issue, scope);
    return { ...ranking, warnings: [...(loaded?.warnings ?? []), ...ranking.warnings] };
  }
}

/** Opens the repositories, and closes them when `work` is done. */
export async function withEngines<T>(
  specs: readonly string[],
  settings: Settings,
  work: (engines: Engine[]) => Promise<T>,
  options?: EngineOptions,
): Promise<T> {
  const engines: Engine[] = [];
  try {
    for (const spec of new Set(specs)) engines.push(await Engine.open(spec, settings, options));
    return await work(engines);
  } finally {
    for (const engine of engines) engine.close();
  }
}
