import type { RepoConfig } from '../config/repo/options.js';
import type { ConfigProblem } from '../config/repo/problem.js';
import type { RankedFile, Ranking } from '../rank/types.js';
import { pathMatcher } from '../support/glob.js';
import { chooseLabels, type ChosenLabel, type LabelFacts } from './choose-labels.js';
import type { CommentContent, Explanation, RelatedIssue } from './comment/content.js';
import type { Owners } from './owners/owners.js';
import type { TrackRecord } from './scorecard.js';

export interface TriageInput {
  config: RepoConfig;
  configProblems?: ConfigProblem[];
  /** Missing for a repository without commits. */
  ranking?: Pick<Ranking, 'commit' | 'files' | 'worthShowing'>;
  repositoryUrl?: string;
  /** Someone has given a command on this issue. */
  requested?: boolean;
  hasComment?: boolean;
  /** The path in `/hunch explain`. */
  explain?: string;
  labels?: LabelFacts;
  /** Those worth showing, best first. */
  related?: RelatedIssue[];
  owners?: Owners;
  record?: TrackRecord;
}

export interface Decision {
  /** Missing where Hunch stays silent, which leaves an earlier comment as it is. */
  comment?: CommentContent;
  /** To be added; none is ever taken off. */
  labels: ChosenLabel[];
  /** The decision is to be logged, and nothing written. */
  dryRun: boolean;
}

const MAX_RELATED = 3;

function explanationOf(path: string, files: RankedFile[], listed: RankedFile[]): Explanation {
  // A bare name will do where only one listed file has it.
  const named = listed.filter((file) => file.path.endsWith(`/${path}`));
  const file = files.find((of) => of.path === path) ?? (named.length === 1 ? named[0] : undefined);
  if (!file) return { verdict: 'unknown', path };
  return { verdict: 'ranked', file, place: listed.indexOf(file) + 1 || undefined };
}

function commentFor(input: TriageInput, ranked: RankedFile[]): CommentContent | undefined {
  const { config, ranking, explain } = input;
  const isSure = ranking?.worthShowing ?? false;
  // A question deserves an answer, and a comment that stands must not go stale.
  const mustSpeak = Boolean(input.requested || input.hasComment);
  const files =
    config.files && (isSure || input.requested) ? ranked.slice(0, config.max_files) : [];
  const related = config.related ? (input.related ?? []).slice(0, MAX_RELATED) : [];
  const owners = config.owners && isSure ? input.owners : undefined;
  if (!mustSpeak && files.length === 0 && related.length === 0 && !owners) return undefined;
  let explanation: Explanation | undefined;
  if (explain !== undefined) {
    explanation = pathMatcher(config.ignore_paths)(explain)
      ? { verdict: 'ignored', path: explain }
      : explanationOf(explain, ranked, files);
  }
  return {
    repositoryUrl: input.repositoryUrl,
    commit: ranking?.commit,
    files,
    unsure: !isSure,
    explanation,
    related,
    owners,
    record: config.scorecard && files.length > 0 ? input.record : undefined,
    configProblems: input.configProblems ?? [],
    offersCommands: config.commands,
  };
}

export function decide(input: TriageInput): Decision {
  const { config, ranking, labels } = input;
  const dryRun = config.mode === 'dry-run';
  if (!config.enabled || (config.mode === 'on-request' && !input.requested)) {
    return { labels: [], dryRun };
  }
  const isIgnored = pathMatcher(config.ignore_paths);
  const ranked = ranking?.files.filter(({ path }) => !isIgnored(path)) ?? [];
  const likely = ranking?.worthShowing ? ranked : [];
  return {
    comment: config.mode === 'labels-only' ? undefined : commentFor(input, ranked),
    labels: config.labels && labels ? chooseLabels(config, labels, likely) : [],
    dryRun,
  };
}
