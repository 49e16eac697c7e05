import type { RepoConfig } from '../../config/repo/options.js';
import type { KnownIssue } from '../../state/facts/types.js';
import type { Assessment } from '../../triage/backlog/assessment.js';
import { lackOf } from '../../triage/backlog/lack.js';
import { pointsAtOurCode } from '../../triage/plain-cases.js';
import type { Engine } from '../engine.js';

/** These options say what the App does in public, and hide nothing from a private view. */
export const IN_PRIVATE = {
  enabled: true,
  mode: 'auto',
  files: true,
  suspects: true,
  labels: true,
  related: true,
  pull_requests: false,
  owners: true,
  scorecard: false,
  route: 'off',
} satisfies Partial<RepoConfig>;

const LABEL_REASONS = {
  history: 'people gave it to issues like this one',
  paths: '`path_labels` gives it to the likely files',
};

/** Triages an open issue as `/hunch` would, and keeps what the backlog shows. Its fix is sought later. */
export async function assess(
  engine: Engine,
  issue: KnownIssue,
): Promise<{ assessment: Assessment; warnings: string[]; rankingWarnings: string[] }> {
  const triage = await engine.triage(issue, { overrides: IN_PRIVATE, requested: true });
  const { decision, config, fixChance, doubts, warnings } = triage;
  const ranking = triage.ranking!;
  const assessment: Assessment = {
    files: ranking.files
      .slice(0, config.max_files)
      .map(({ path, probability, lines, symbol, reasons }) => ({
        ...{ path, probability, lines, symbol, reasons },
      })),
    listed: !doubts.noChange && !doubts.weakRanking,
    tests: ranking.tests,
    suspects: ranking.suspects,
    suggestedLabels: decision.labels.map((label) => ({
      ...label,
      reason: LABEL_REASONS[label.source],
    })),
    likeliestLabel: triage.guesses[0],
    related: triage.related.map(
      ({ number, title, state, stateReason, fix, answer, probability, isDuplicate }) => ({
        ...{ number, title, state, stateReason, fix, answer, probability, isDuplicate },
      }),
    ),
    owners: decision.comment?.owners ?? { codeOwners: [], recentAuthors: [] },
    fixedBy: null,
    fixChance: fixChance.probability,
    isPromising:
      fixChance.probability >= Math.min(0.5, fixChance.fixRate) || pointsAtOurCode(ranking),
    noChange: doubts.noChange ?? null,
    lack: lackOf(issue, ranking.issue),
  };
  // A name that was cut from a file's text would keep all of that text in memory.
  return { assessment: structuredClone(assessment), warnings, rankingWarnings: ranking.warnings };
}
