import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { DEFAULT_CONFIG } from '../../config/repo/options.js';
import type { GitRepository } from '../../git/repository.js';
import type { KnownIssue } from '../../state/facts/types.js';
import { UserError } from '../../support/errors.js';
import { assembleBacklog } from '../../triage/backlog/assemble.js';
import type { Backlog, BacklogRequest } from '../../triage/backlog/types.js';
import { warningsAbout } from '../advice.js';
import type { IndexedTree } from '../code-source.js';
import { type ConfigSource, Engine } from '../engine.js';
import type { Tracker } from '../tracker/tracker.js';
import { assess, IN_PRIVATE } from './assess.js';
import { AssessmentCache, type KeptAssessment } from './assessment-cache.js';
import { Grounds } from './grounds.js';

/** Between batches the results are saved, and other commands get their turn at the index. */
const ISSUES_PER_BATCH = 100;

const NO_TRACKER =
  'No issues are known for this repository. Run "hunch sync" with the same --repo, give --issues FILE, or set HUNCH_DATA_DIR or DATABASE_URL as for the App that serves it.';

/** Triages every open issue, but for those whose assessment from an earlier run still holds. */
export async function readBacklog(engine: Engine, request: BacklogRequest): Promise<Backlog> {
  const tracker = await engine.tracker();
  if (!tracker) throw new UserError(NO_TRACKER);
  request.progress?.('Waiting for any other run', 0, 1);
  const cache = await AssessmentCache.open(engine.parts.backlogFile);
  try {
    const { issues } = tracker.facts;
    const known = await issues.byNumber(await issues.numbers());
    const { rev, progress } = request;
    const setting = await engine.at({ rev, progress }, async ({ snapshot, summary }) => {
      const loaded = (await engine.parts.config?.(snapshot)) ?? {
        config: DEFAULT_CONFIG,
        problems: [],
      };
      const config = { ...loaded.config, ...IN_PRIVATE };
      const { commit, repository } = snapshot;
      const grounds = await Grounds.read(engine, snapshot, tracker, known, config);
      return { commit, repository, loaded, grounds, indexWarnings: warningsAbout(summary) };
    });
    return await new BacklogRun(engine, request, { ...setting, tracker, known, cache }).finish();
  } finally {
    cache.close();
  }
}

/** What stays the same throughout a run. */
interface Setting {
  commit: string;
  repository: GitRepository;
  loaded: Awaited<ReturnType<ConfigSource>>;
  tracker: Tracker;
  known: Map<number, KnownIssue>;
  grounds: Grounds;
  cache: AssessmentCache;
  indexWarnings: string[];
}

class BacklogRun {
  private readonly entries: Map<number, KeptAssessment>;
  /** The issues that were ranked without a stage that failed, which the next run tries again. */
  private readonly impaired = new Set<number>();

  constructor(
    private readonly engine: Engine,
    private readonly request: BacklogRequest,
    private readonly setting: Setting,
  ) {
    this.entries = setting.cache.load(setting.grounds.background, request.fresh);
  }

  async finish(): Promise<Backlog> {
    const { commit, known, loaded, indexWarnings, cache } = this.setting;
    const { parts } = this.engine;
    const { trackers } = parts;
    const name = (await trackers?.nameOnGitHub?.()) ?? parts.name ?? null;
    const webUrl = parts.webUrl ? new URL(`../${name}`, parts.webUrl).href : null;
    await this.dropOutdated();
    await this.assessTheRest();
    await this.findFixes();
    const entries = [...this.entries];
    const assessments = new Map(entries.map(([at, { assessment }]) => [at, assessment]));
    const assembled = assembleBacklog(assessments, known);
    const warnings = [
      await trackers?.caveats?.(),
      loaded.warnings,
      indexWarnings,
      cache.warnings,
      assembled.warnings,
      ...entries.map(([, entry]) => entry.warnings),
    ].flatMap((some) => some ?? []);
    return { commit, name, webUrl, ...assembled, warnings: [...new Set(warnings)] };
  }

  private async dropOutdated(): Promise<void> {
    const { commit, repository, grounds, cache } = this.setting;
    const commits = new Set([...this.entries.values()].map(({ rankedAt }) => rankedAt));
    for (const earlier of commits)
      if (earlier !== commit && !(await repository.isAncestor(earlier, commit)))
        commits.delete(earlier);
    const outdated = [...this.entries]
      .filter(
        ([number, { assessment, stamp, rankedAt }]) =>
          !commits.has(rankedAt) || stamp !== grounds.stampOf(number, assessment),
      )
      .map(([number]) => number);
    for (const number of outdated) this.entries.delete(number);
    cache.delete(outdated);
  }

  private async assessTheRest(): Promise<void> {
    const { onProgress, progress, signal } = this.request;
    const due = [...this.setting.known.values()].filter(
      ({ number, state }) => state === 'open' && !this.entries.has(number),
    );
    const report = (done: number): void => {
      onProgress?.({ done, total: due.length });
      progress?.(`Triaging ${due.length} issues`, done, due.length);
    };
    report(0);
    for (let start = 0; start < due.length; start += ISSUES_PER_BATCH) {
      const batch = due.slice(start, start + ISSUES_PER_BATCH);
      await this.atCommit(async (tree) => {
        const engine = this.engineAt(tree);
        for (const [at, issue] of batch.entries()) {
          signal?.throwIfAborted();
          await this.assess(engine, issue);
          report(start + at + 1);
          // A triage may never wait for anything, and the page must answer during a refresh.
          await yieldToOthers();
        }
      }).finally(() => this.save(batch));
    }
  }

  private async assess(engine: Engine, issue: KnownIssue): Promise<void> {
    const { commit, grounds, indexWarnings } = this.setting;
    const { assessment, warnings, rankingWarnings } = await assess(engine, issue);
    const isOwn = (warning: string): boolean => !indexWarnings.includes(warning);
    if (rankingWarnings.some(isOwn)) this.impaired.add(issue.number);
    this.entries.set(issue.number, {
      assessment,
      stamp: grounds.stampOf(issue.number, assessment),
      rankedAt: commit,
      warnings: warnings.filter(isOwn),
    });
  }

  /** Any new commit may be the fix of any issue, so this is never taken over from another commit. */
  private async findFixes(): Promise<void> {
    const { commit, known } = this.setting;
    const due = [...this.entries].filter(([, { searchedAt }]) => searchedAt !== commit);
    if (due.length === 0) return;
    this.request.signal?.throwIfAborted();
    this.request.progress?.('Looking for fixes', 0, 1);
    const issues = due.map(([at, { assessment }]) => ({ ...known.get(at)!, ...assessment }));
    const fixes = await this.atCommit((tree) => this.engine.fixingCommitsIn(tree, issues));
    for (const [at, [, entry]] of due.entries()) {
      entry.assessment.fixedBy = fixes[at] ?? null;
      entry.searchedAt = commit;
    }
    this.save(issues);
  }

  private save(issues: readonly { number: number }[]): void {
    this.setting.cache.save(
      issues
        .filter(({ number }) => this.entries.has(number) && !this.impaired.has(number))
        .map(({ number }) => [number, this.entries.get(number)!]),
    );
  }

  private atCommit<T>(work: (tree: IndexedTree) => Promise<T>): Promise<T> {
    return this.engine.at({ rev: this.setting.commit, progress: this.request.progress }, work);
  }

  /** The same engine, without a look for the commit, the configuration and the tracker for each issue. */
  private engineAt(tree: IndexedTree): Engine {
    const { loaded, tracker } = this.setting;
    return new Engine({
      ...this.engine.parts,
      code: { at: (_, work) => work(tree) },
      config: () => Promise.resolve({ ...loaded, warnings: [] }),
      trackers: { find: () => Promise.resolve(tracker) },
    });
  }
}
