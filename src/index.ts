import { loadSettings, type Settings } from './config/settings.js';
import type { IndexSummary } from './corpus/corpus.js';
import { Engine, withEngines } from './engine/engine.js';
import type { IssueInput } from './engine/issue-input.js';
import { searchAll } from './engine/search.js';
import { type TriageJson, triageResultOf } from './engine/triage-result.js';
import type { Suspect, SuspectRange } from './rank/suspects/types.js';
import type { RankedFile, RankedTest } from './rank/types.js';
import { searchableText } from './search/query.js';
import {
  LEVELS,
  MAX_RESULTS,
  type Level,
  type SearchOutcome,
  type SearchResult,
} from './search/types.js';
import { UserError } from './support/errors.js';
import { type BacklogJson, backlogJsonOf } from './triage/backlog/formats.js';

export { UserError };
export type {
  IndexSummary,
  RankedFile,
  RankedTest,
  SearchOutcome,
  SearchResult,
  Suspect,
  SuspectRange,
};

export interface OpenOptions {
  /** A local path, `owner/name` or a git URL. Default: the current directory. */
  repo?: string;
  /** Default: `HUNCH_DATA_DIR`, as for the command. */
  dataDirectory?: string;
  /** A configuration file for `triage` to obey, in place of the repository's own. */
  config?: string;
  /** A file of past issues, as for `hunch triage --issues`, in place of a synced tracker. */
  issues?: string;
}

export interface RankRequest {
  title: string;
  body?: string | null;
  author?: string | null;
  /** Default: `HEAD`. */
  rev?: string;
  /** Also reads the checkout's uncommitted and untracked files. */
  worktree?: boolean;
  /** Default: 10, or for `triage` the configuration's `max_files`. */
  top?: number;
}

export interface RankResult {
  commit: string;
  /** The chance that the first ten files hold one that the fix changes. */
  confidence: number;
  files: RankedFile[];
  /** Up to five test files that the fix will probably change. */
  tests: RankedTest[];
  /** Up to three commits that may have caused a regression, likeliest first. */
  suspects: Suspect[];
  /** The commits among which they were looked for, or null if the issue gives no range. */
  range: SuspectRange | null;
  /** What was left out: an optional stage that failed, or files that the clone lacks. */
  warnings: string[];
}

export interface TriageRequest extends RankRequest {
  /** The labels that the issue arrives with. */
  labels?: string[];
}

export interface TriageResult extends TriageJson {
  warnings: string[];
}

export interface BacklogRequest {
  /** Default: `HEAD`. */
  rev?: string;
  /** Triages every issue again, whatever an earlier run found. */
  fresh?: boolean;
}

export interface BacklogResult extends BacklogJson {
  warnings: string[];
}

export interface SearchRequest {
  query: string;
  /** What to find. Default: `function`. */
  level?: Level;
  /** Default: `HEAD`. */
  rev?: string;
  /** Also reads the checkout's uncommitted and untracked files. */
  worktree?: boolean;
  /** Searches only this folder, file or glob. */
  path?: string;
  /** Up to 100. Default: 10. */
  top?: number;
  /** Spreads the results over repositories, folders and files. */
  diverse?: boolean;
}

/** A repository that stays in memory between calls. */
export interface Repository {
  index(rev?: string): Promise<IndexSummary>;
  rank(request: RankRequest): Promise<RankResult>;
  search(request: SearchRequest): Promise<SearchOutcome>;
  triage(request: TriageRequest): Promise<TriageResult>;
  backlog(request?: BacklogRequest): Promise<BacklogResult>;
  close(): void;
}

export async function open(options: OpenOptions = {}): Promise<Repository> {
  const { repo = '.', config, issues } = options;
  checkStrings({ repo, config, issues });
  const aboutIssues: string[] = [];
  const engine = await Engine.open(repo, settingsFor(options), {
    configFile: config,
    issuesFile: issues,
    notify: (warning) => aboutIssues.push(warning),
  });
  return {
    async index(rev) {
      checkStrings({ rev });
      return (await engine.index({ rev })).summary;
    },
    async rank(request) {
      const issue = issueOf(request);
      const { rev, worktree, top } = request;
      const { commit, confidence, files, tests, suspects, range, warnings } = await engine.rank(
        issue,
        {
          rev,
          worktree,
          top,
        },
      );
      return {
        commit,
        confidence,
        files,
        tests,
        suspects,
        range,
        warnings: [...aboutIssues, ...warnings],
      };
    },
    async search(request) {
      checkSearch(request);
      return engine.search(request.query, request);
    },
    async triage(request) {
      const issue = labelledIssueOf(request);
      const { rev, worktree, top } = request;
      const triage = await engine.triage(issue, {
        rev,
        worktree,
        overrides: top ? { max_files: top } : {},
      });
      return { ...triageResultOf(triage), warnings: [...aboutIssues, ...triage.warnings] };
    },
    async backlog({ rev, fresh } = {}) {
      checkStrings({ rev });
      checkFlags({ fresh });
      const found = await engine.backlog({ rev, fresh });
      return { ...backlogJsonOf(found), warnings: [...aboutIssues, ...found.warnings] };
    },
    close: () => engine.close(),
  };
}

/** Ranks one issue. For several, `open` the repository once. */
export async function rank(request: OpenOptions & RankRequest): Promise<RankResult> {
  issueOf(request);
  return once(request, (repository) => repository.rank(request));
}

/** Says all that the App would do about one issue. It writes nothing to GitHub. */
export async function triage(request: OpenOptions & TriageRequest): Promise<TriageResult> {
  labelledIssueOf(request);
  return once(request, (repository) => repository.triage(request));
}

/** Triages every open issue. It writes nothing to GitHub. */
export async function backlog(request: OpenOptions & BacklogRequest = {}): Promise<BacklogResult> {
  return once(request, (repository) => repository.backlog(request));
}

/** Searches one repository, or several as one. */
export async function search(
  request: SearchRequest & Pick<OpenOptions, 'dataDirectory'> & { repo?: string | string[] },
): Promise<SearchOutcome> {
  checkSearch(request);
  const repos = [request.repo ?? '.'].flat();
  if (repos.length === 0) throw new UserError('repo is an empty list. Name one, or leave it out.');
  for (const repo of repos) checkStrings({ repo });
  return withEngines(repos, settingsFor(request), (engines) =>
    searchAll(engines, request.query, request),
  );
}

async function once<T>(
  options: OpenOptions,
  work: (repository: Repository) => Promise<T>,
): Promise<T> {
  const repository = await open(options);
  try {
    return await work(repository);
  } finally {
    repository.close();
  }
}

function settingsFor({ dataDirectory }: Pick<OpenOptions, 'dataDirectory'>): Settings {
  return loadSettings(
    dataDirectory ? { ...process.env, HUNCH_DATA_DIR: dataDirectory } : process.env,
  );
}

// Callers in plain JavaScript have no compiler to do the checks below.

function issueOf(request: Partial<RankRequest> | undefined): IssueInput {
  const { title, body, author, rev, worktree, top } = request ?? {};
  if (typeof title !== 'string')
    throw new UserError('The issue has no title. Give one as a string.');
  checkStrings({ body: body ?? '', author: author ?? '', rev });
  checkFlags({ worktree });
  checkTop(top, Infinity);
  return { title, body, author };
}

function labelledIssueOf(request: Partial<TriageRequest> | undefined): IssueInput {
  const { labels = [] } = request ?? {};
  if (!Array.isArray(labels) || labels.some((label) => typeof label !== 'string'))
    throw new UserError('labels is no list of strings. Give the names of labels.');
  return { ...issueOf(request), labels };
}

function checkSearch(request: Partial<SearchRequest> | undefined): void {
  const { query, level = 'function', rev, worktree, path, top } = request ?? {};
  if (typeof query !== 'string') throw new UserError('There is no query. Give one as a string.');
  searchableText(query);
  if (!LEVELS.includes(level))
    throw new UserError(`level is ${String(level)}. Choose from ${LEVELS.join(', ')}.`);
  checkStrings({ rev, path });
  checkFlags({ worktree });
  checkTop(top, MAX_RESULTS);
}

function checkStrings(fields: Record<string, unknown>): void {
  for (const [field, value] of Object.entries(fields)) {
    if (value !== undefined && typeof value !== 'string')
      throw new UserError(`${field} is no string. Give one, or leave it out.`);
  }
}

function checkFlags(fields: Record<string, unknown>): void {
  for (const [field, value] of Object.entries(fields)) {
    if (value !== undefined && typeof value !== 'boolean')
      throw new UserError(`${field} is not true or false. Give one of them, or leave it out.`);
  }
}

function checkTop(top: number | undefined, most: number): void {
  if (top === undefined || (Number.isInteger(top) && top >= 1 && top <= most)) return;
  const range = most === Infinity ? 'from 1 up' : `from 1 to ${most}`;
  throw new UserError(`top is ${top}. Give a whole number ${range}.`);
}
