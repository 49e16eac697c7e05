import { DEFAULT_CONFIG, type RepoConfig } from '../config/repo/options.js';
import type { Snapshot } from '../corpus/snapshot.js';
import type { Ranking } from '../rank/types.js';
import { lazy } from '../support/lazy.js';
import { chooseLabels, labelOptions, missingLabels } from '../triage/choose-labels.js';
import { FixChanceModel } from '../tracker/fix-chance/fix-chance-model.js';
import type { FixChance } from '../tracker/fix-chance/types.js';
import type { LabelGuess } from '../tracker/labels/types.js';
import { decide, type Decision, MAX_RELATED, type TriageInput } from '../triage/decide.js';
import { type Doubts, doubtsAbout } from '../triage/file-gate.js';
import { readCodeowners } from '../triage/owners/codeowners.js';
import { ownersOf } from '../triage/owners/owners.js';
import { skipReason } from '../triage/policy.js';
import { SCORED_FILES } from '../triage/scorecard.js';
import { filesNamed } from '../triage/thread/ruled-out.js';
import type { IndexedTree, Revision } from './code-source.js';
import type { Engine } from './engine.js';
import type { IssueInput } from './issue-input.js';
import { readSnapshotFile } from './snapshot-file.js';
import { fixCluesOf } from './tracker/fix-clues.js';
import { IssueReader, type RankedIssue } from './tracker/issue-reader.js';
import type { SimilarIssue, Tracker } from './tracker/tracker.js';
import { findPulls } from './triage-pulls.js';

export interface EngineTriageRequest extends Revision {
  /** Options that win over the repository's configuration. */
  overrides?: Partial<RepoConfig>;
  /** Someone has asked for an answer, as with `/hunch`, so the lists of what to skip do not count. */
  requested?: boolean;
  /** False once the issue has had its turn for labels. */
  mayLabel?: boolean;
  /** The path in `/hunch explain`. */
  explain?: string;
  /** The names of the files that the thread rules out. */
  ruledOut?: readonly string[];
  /** False once the issue has had an assignee, or was routed. It is asked only where `route` would act. */
  mayRoute?: () => Promise<boolean>;
  /** Whether a comment of ours stands. It is asked last, when the slow work is done. */
  hasComment?: () => Promise<boolean>;
}

export interface Triage {
  decision: Decision;
  /** The configuration that it obeyed. */
  config: RepoConfig;
  /** Missing for a repository without commits. */
  ranking?: Ranking;
  fixChance: FixChance;
  /** What stands against listing the files, whether or not someone has asked for them. */
  doubts: Doubts;
  /** The related issues that are close enough to show, whether or not the decision shows them. */
  related: SimilarIssue[];
  /** Every label that past issues have, likeliest first, whether or not the decision adds it. */
  guesses: readonly LabelGuess[];
  hasTracker: boolean;
  warnings: string[];
}

/** Plain values alone: the corpus may be closed by the time that they are used. */
type Findings = TriageInput & Omit<Triage, 'decision' | 'guesses' | 'hasTracker'>;

export async function triageIssue(
  engine: Engine,
  issue: IssueInput,
  request: EngineTriageRequest,
): Promise<Triage> {
  const { requested } = request;
  const { tracker, findings } = await engine.withTracker(async (tracker) => ({
    tracker,
    findings: await engine.parts.code.at(request, (tree) =>
      gatherFindings(engine, tree, tracker, issue, request),
    ),
  }));
  const { config, ranking, fixChance, doubts, related, warnings } = findings;
  const known = {
    ...findings,
    issue,
    requested,
    skipped: requested ? undefined : reasonToSkip(config, issue),
    repositoryUrl: engine.parts.webUrl,
  };
  const input: TriageInput = {
    ...known,
    pulls: await findPulls(engine.parts, issue, known),
    hasComment: await request.hasComment?.(),
  };
  let decision = decide(input);
  if (decision.route && (await request.mayRoute?.()) === false)
    decision = decide({ ...input, codeowners: undefined });
  const guesses = findings.labels?.guesses ?? [];
  return {
    decision,
    config,
    ranking,
    fixChance,
    doubts,
    related,
    guesses,
    hasTracker: tracker !== undefined,
    warnings,
  };
}

function reasonToSkip(
  config: RepoConfig,
  { title, author = null, labels = [] }: IssueInput,
): string | undefined {
  if (author?.endsWith('[bot]')) return 'its author, which is a bot';
  return skipReason(config, { title, author, labels }, false);
}

async function gatherFindings(
  engine: Engine,
  tree: IndexedTree | undefined,
  tracker: Tracker | undefined,
  issue: IssueInput,
  { overrides, explain, ruledOut: names = [], mayLabel = true, requested }: EngineTriageRequest,
): Promise<Findings> {
  const snapshot = tree?.snapshot;
  const loaded = await engine.parts.config?.(snapshot);
  const config = { ...(loaded?.config ?? DEFAULT_CONFIG), ...overrides };
  const named = filesNamed(names, snapshot?.files ?? []);
  const ruledOut = new Set([...named.values()].flat());
  const ranked =
    tree &&
    (await engine.rankIn(tree, tracker, issue, {
      top: Math.max(SCORED_FILES, config.max_files),
      ignorePaths: config.ignore_paths,
      ruledOut,
      include: explain,
      suspects: config.suspects,
    }));
  const consulted = await consultTracker(
    engine,
    tracker,
    { issue, snapshot, ranking: ranked },
    config,
    mayLabel,
  );
  const { fixChance, labels } = consulted;
  const sureLabels = labels && chooseLabels(config, labels, []).map(({ name }) => name);
  const doubts = ranked
    ? doubtsAbout({ config, issue, ranking: ranked, fixChance, sureLabels })
    : {};
  // Whoever asks for the files takes it that there is something to fix.
  const doubt = (requested ? undefined : doubts.noChange) ?? doubts.weakRanking;
  const ranking = ranked && { ...ranked, worthShowing: doubt === undefined };
  const labelWarnings =
    labels && missingLabels('path_labels', Object.keys(config.path_labels), labels.existing);
  const needsOwners = (config.owners || config.route !== 'off') && ranking?.worthShowing;
  return {
    config,
    configProblems: loaded?.problems,
    ranking,
    doubts,
    explain:
      explain === undefined || named.has(explain) || ruledOut.has(explain)
        ? undefined
        : { path: explain, isIgnored: ranking?.ignoresIncluded },
    ruledOut: [...ruledOut],
    ...consulted,
    ...(needsOwners && snapshot && (await findOwners(snapshot, ranking))),
    record: config.scorecard ? await tracker?.record() : undefined,
    warnings: [loaded?.warnings, labelWarnings, ranking?.warnings].flatMap((some) => some ?? []),
  };
}

async function consultTracker(
  { parts: { fixChancePrior: prior } }: Engine,
  tracker: Tracker | undefined,
  ranked: RankedIssue,
  config: RepoConfig,
  mayLabel: boolean,
): Promise<Pick<Findings, 'labels' | 'related' | 'fixChance'>> {
  const { labels: onIssue = [], labelRecords = [] } = ranked.issue;
  const wantsLabels = config.labels && mayLabel;
  // Where nothing says which labels exist, the configuration is taken at its word.
  const assumed = Object.keys(config.path_labels);
  const existing = wantsLabels ? ((await tracker?.labelNames(assumed)) ?? assumed) : undefined;
  const found = await tracker?.consult(ranked, {
    labels: existing && { ...labelOptions(config, existing), onIssue },
    similar: config.related ? MAX_RELATED : 0,
    prior,
  });
  const removed = labelRecords.filter(({ removed }) => removed).map(({ label }) => label);
  return {
    labels: existing && { guesses: found?.guesses ?? [], existing, onIssue, removed },
    related: found?.similar.filter(({ worthShowing }) => worthShowing) ?? [],
    fixChance:
      found?.fixChance ??
      new FixChanceModel().predict(fixCluesOf(ranked, new IssueReader(ranked).subject), prior),
  };
}

async function findOwners(
  snapshot: Snapshot,
  { files }: Ranking,
): Promise<Pick<Findings, 'owners' | 'codeowners'>> {
  const codeowners = await snapshot.once(codeownersReader)();
  return { codeowners, owners: ownersOf(files, { codeowners, history: snapshot.history }) };
}

function codeownersReader(snapshot: Snapshot): () => Promise<string | undefined> {
  return lazy(() => readCodeowners((path) => readSnapshotFile(snapshot, path)));
}
