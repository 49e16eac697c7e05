import type { RepoConfig } from '../config/repo/options.js';
import type { ConfigProblem } from '../config/repo/problem.js';
import type { RankedFile, Ranking } from '../rank/types.js';
import type { RelatedPull } from '../tracker/related/pulls.js';
import { chooseLabels, type ChosenLabel, type LabelFacts } from './choose-labels.js';
import type { CommentContent, Explanation, RelatedIssue } from './comment/content.js';
import { type Doubts, NO_FILE_STANDS_OUT } from './file-gate.js';
import type { Owners } from './owners/owners.js';
import { chooseRoute, type Route } from './owners/route.js';
import { bySetting, hasName, waitReason } from './policy.js';
import type { TrackRecord } from './scorecard.js';

export interface TriageInput {
  config: RepoConfig;
  configProblems?: ConfigProblem[];
  /** Missing for a repository without commits. */
  ranking?: Pick<Ranking, 'commit' | 'files' | 'tests' | 'worthShowing'> &
    Partial<Pick<Ranking, 'suspects' | 'range'>>;
  /** What stands against its files, even if someone has asked for them. */
  doubts?: Doubts;
  repositoryUrl?: string;
  issue?: { author?: string | null; labels?: readonly string[] };
  /** Someone has given a command on this issue. */
  requested?: boolean;
  /** Why the configuration passes this issue over, if it does. */
  skipped?: string;
  hasComment?: boolean;
  /** The path in `/hunch explain`. */
  explain?: { path: string; isIgnored?: boolean };
  /** The files that were left out of the ranking, because the thread rules them out. */
  ruledOut?: string[];
  labels?: LabelFacts;
  /** Those worth showing, best first. */
  related?: RelatedIssue[];
  pulls?: RelatedPull[];
  owners?: Owners;
  /** The text of the CODEOWNERS file, to route by. */
  codeowners?: string;
  record?: TrackRecord;
}

export interface Decision {
  /** Missing where Hunch stays silent, which leaves an earlier comment as it is. */
  comment?: CommentContent;
  /** To be added; none is ever taken off. */
  labels: ChosenLabel[];
  /** Whom to assign, or whom the comment mentions. */
  route?: Route;
  /** The decision is to be logged, and nothing written. */
  dryRun: boolean;
  /** Why no files are shown, if none are. */
  silence?: string;
  /** The configuration leaves this issue alone, so there is no comment and no label. */
  isPassedOver?: boolean;
}

export const MAX_RELATED = 3;

function explanationOf(path: string, files: RankedFile[], listed: RankedFile[]): Explanation {
  // A bare name will do where only one listed file has it.
  const named = listed.filter((file) => file.path.endsWith(`/${path}`));
  const file = files.find((of) => of.path === path) ?? (named.length === 1 ? named[0] : undefined);
  if (!file) return { verdict: 'unknown', path };
  return { verdict: 'ranked', file, place: listed.indexOf(file) + 1 || undefined };
}

function waitsWithFiles({ config, requested }: TriageInput): boolean {
  return config.mode === 'files-on-request' && !requested;
}

function commentFor(input: TriageInput, ranked: RankedFile[]): CommentContent | undefined {
  const { config, ranking, explain } = input;
  const isSure = (ranking?.worthShowing ?? false) && !waitsWithFiles(input);
  // A question deserves an answer, and a comment that stands must not go stale.
  const mustSpeak = Boolean(input.requested || input.hasComment);
  const files =
    config.files && (isSure || input.requested) ? ranked.slice(0, config.max_files) : [];
  const related = config.related ? (input.related ?? []).slice(0, MAX_RELATED) : [];
  const owners = config.owners && isSure ? input.owners : undefined;
  if (!mustSpeak && files.length === 0 && related.length === 0 && !input.pulls?.length && !owners)
    return undefined;
  const explanation: Explanation | undefined = explain?.isIgnored
    ? { verdict: 'ignored', path: explain.path }
    : explain && explanationOf(explain.path, ranked, files);
  return {
    repositoryUrl: input.repositoryUrl,
    commit: ranking?.commit,
    files,
    tests: ranking?.tests,
    suspects: files.length > 0 ? ranking?.suspects : undefined,
    range: ranking?.range,
    unsure: !isSure,
    explanation,
    ruledOut: input.ruledOut,
    related,
    pulls: input.pulls,
    owners,
    record: config.scorecard && files.length > 0 ? input.record : undefined,
    configProblems: input.configProblems ?? [],
    offersCommands: config.commands,
    offersFiles: config.files && waitsWithFiles(input),
  };
}

/** Why Hunch does nothing at all about an issue. */
function reasonToPass({ config, issue, requested, skipped }: TriageInput): string | undefined {
  if (!config.enabled) return bySetting('enabled: false');
  if (skipped) return skipped;
  return requested ? undefined : waitReason(config, issue?.labels ?? []);
}

function reasonForNoFiles(input: TriageInput): string | undefined {
  const { config, ranking, requested, configProblems = [] } = input;
  if (config.mode === 'labels-only') return bySetting('mode: labels-only');
  if (!config.files) return bySetting('files: false');
  if (waitsWithFiles(input)) return bySetting('mode: files-on-request');
  if (!ranking) return 'the repository has no commits';
  if (ranking.files.length === 0) return 'the repository has no file to suggest';
  if (!ranking.worthShowing && !requested) return input.doubts?.noChange ?? NO_FILE_STANDS_OUT;
  if (config.mode !== 'dry-run') return undefined;
  return bySetting(configProblems.length > 0 ? 'a mistake' : 'mode: dry-run');
}

export function decide(input: TriageInput): Decision {
  const { config, ranking, labels } = input;
  const dryRun = config.mode === 'dry-run';
  const passed = reasonToPass(input);
  if (passed) return { labels: [], dryRun, silence: passed, isPassedOver: true };
  const ranked = ranking?.files ?? [];
  const likely = ranking?.worthShowing ? ranked : [];
  const chosen = config.labels && labels ? chooseLabels(config, labels, likely) : [];
  const skipped = chosen.find(({ name }) => hasName(config.skip_labels, name));
  if (skipped && !input.requested) {
    const silence = `${bySetting('skip_labels')}, since Hunch adds "${skipped.name}"`;
    return { labels: chosen, dryRun, silence };
  }
  const comment = config.mode === 'labels-only' ? undefined : commentFor(input, ranked);
  // The files' chances hold only if there is a fix, and anyone can ask for them on an issue of their own.
  const listed = comment && !comment.unsure && !input.doubts?.noChange ? comment.files : [];
  const route = chooseRoute(config, listed, input.codeowners ?? '', input.issue?.author);
  return {
    comment: comment && route?.by === 'mention' ? { ...comment, mentions: route.owners } : comment,
    labels: chosen,
    route,
    dryRun,
    silence: reasonForNoFiles(input),
  };
}
