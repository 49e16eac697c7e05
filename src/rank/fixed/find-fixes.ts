import type { Snapshot } from '../../corpus/snapshot.js';
import { sumOf } from '../../support/collections.js';
import { parseIssue } from '../../text/issue/parse-issue.js';
import { calibrated } from '../calibration.js';
import { scoreOf, shippedModel, type Weights } from '../commit-model.js';
import { readTemplates } from '../templates.js';
import { type FixCandidate, LandingIndex } from './gather.js';
import { landingsSince } from './landings.js';
import type { FixingCommit, OpenIssue } from './types.js';

export interface FixedModel {
  weights: Weights;
  /** Probit coefficients for the `inputs` of `bestCandidate`. */
  calibration: number[];
  /** A commit with less of a chance is not named. */
  threshold: number;
}

const shippedFixedModel = shippedModel<FixedModel>('fixed');

// Both are set by hand, since the measure hides numbers. An issue that is open although a commit
// closes it may have been reopened.
const CLOSING_CHANCE = 0.9;
const MENTION_SCORE = 2;
const CITATIONS = { closes: 'says that it fixes this issue', mentions: 'mentions this issue' };
/** The odds that none of the candidates is the fix. */
const ODDS_OF_NONE = 0.02;

/** Yields each issue's candidates in turn. `repo` is `owner/name`. */
export async function* fixCandidates(
  snapshot: Snapshot,
  issues: readonly OpenIssue[],
  repo = '',
): AsyncGenerator<FixCandidate[]> {
  if (issues.length === 0) return;
  const earliest = issues.reduce((time, { createdAt }) => Math.min(time, createdAt), Infinity);
  const index = new LandingIndex(snapshot.history, await landingsSince(snapshot, earliest, repo));
  const templates = await snapshot.once(readTemplates);
  for (const issue of issues) yield index.candidatesFor(issue, parseIssue(issue, templates));
}

export function chooseFix(
  candidates: readonly FixCandidate[],
  model = shippedFixedModel(),
): FixingCommit | undefined {
  const closing = candidates.find(({ citation }) => citation === 'closes');
  const best = bestCandidate(closing ? [closing] : candidates, model.weights);
  if (!best) return undefined;
  const { commit, subject, reasons, citation } = best.candidate;
  const probability = Math.max(
    closing ? CLOSING_CHANCE : 0,
    calibrated(model.calibration, best.inputs),
  );
  if (!closing && probability < model.threshold) return undefined;
  return {
    commit,
    subject,
    probability,
    citation,
    reasons: citation ? [CITATIONS[citation], ...reasons] : reasons,
  };
}

/** `inputs` holds its score, and its lead over the others. */
export function bestCandidate(
  candidates: readonly FixCandidate[],
  weights: Weights,
): { candidate: FixCandidate; inputs: number[] } | undefined {
  const [best, ...others] = candidates
    .map((candidate) => ({
      candidate,
      score: scoreOf(candidate.features, weights) + (candidate.citation ? MENTION_SCORE : 0),
    }))
    .sort((a, b) => b.score - a.score);
  if (!best) return undefined;
  const rivals = Math.log(ODDS_OF_NONE + sumOf(others, ({ score }) => Math.exp(score)));
  return { candidate: best.candidate, inputs: [1, best.score, best.score - rivals] };
}
