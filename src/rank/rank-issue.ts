import type { Snapshot } from '../corpus/snapshot.js';
import type { Posterior } from '../model/posterior.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import type { Evidence } from './evidence.js';
import { footholdsOf } from './footholds.js';
import { gatherEvidence, type GatherOptions, inquire } from './gather.js';
import { pointerTo } from './pointer.js';
import { precedentsOf } from './precedents.js';
import { type Prior, shippedPrior } from './prior.js';
import { reasonsFor } from './reasons.js';
import type { Reranker } from './rerank/reranker.js';
import { Scores, SILENCE_BELOW } from './score.js';
import { addSecondOpinions } from './rerank/second-stage.js';
import { staleLines } from './stale-lines.js';
import { gatherTestEvidence, type TestEvidence } from './tests/gather.js';
import { rankTests } from './tests/score.js';
import type { IssueToRank, Ranking } from './types.js';

export type { PastFix } from '../signals/shared/inquiry.js';

export interface RankOptions extends GatherOptions {
  prior?: Prior;
  posterior?: Posterior;
  rerankers?: readonly Reranker[];
}

/** The half of a ranking that no learned weight affects, which an evaluation can therefore cache. */
export interface Examination {
  evidence: Evidence;
  testEvidence: TestEvidence;
  warnings: string[];
}

export async function examine(
  snapshot: Snapshot,
  issue: IssueToRank,
  options: RankOptions = {},
): Promise<Examination & { inquiry: Inquiry }> {
  const { pastFixes, rerankers = [], prior = shippedPrior() } = options;
  const inquiry = await inquire(snapshot, issue, pastFixes);
  const evidence = gatherEvidence(inquiry, options);
  return {
    inquiry,
    testEvidence: gatherTestEvidence(inquiry, evidence, options.ignore),
    ...(await addSecondOpinions(inquiry, evidence, rerankers, prior)),
  };
}

/** The files most likely to need the fix, each with its best lines and its reasons. */
export async function rankIssue(
  snapshot: Snapshot,
  issue: IssueToRank,
  options: RankOptions = {},
): Promise<Ranking> {
  const { top = 10, include, posterior, prior = shippedPrior() } = options;
  const { inquiry, evidence, testEvidence, warnings } = await examine(snapshot, issue, options);
  const scores = new Scores(evidence, prior, posterior);
  const rows = scores.order.filter((row, place) => place < top || evidence.paths[row] === include);
  const stale = await staleLines(
    inquiry,
    rows.map((row) => inquiry.candidates[row]!),
  );
  const files = rows.map((row) => {
    const file = inquiry.candidates[row]!;
    const shares = scores.sharesOf(row);
    const reasons = reasonsFor(inquiry, file, shares);
    return {
      path: evidence.paths[row]!,
      probability: scores.probabilityOf(row),
      ...pointerTo(inquiry, file),
      reasons,
      ...(stale.has(file) && { stale_line: stale.get(file) }),
      shares,
    };
  });
  const { confidence } = scores;
  const likely = scores.order.slice(0, 10).map((row) => inquiry.files[inquiry.candidates[row]!]!);
  return {
    commit: snapshot.commit,
    files,
    tests: rankTests(testEvidence, scores, prior),
    confidence,
    worthShowing: confidence >= SILENCE_BELOW,
    footholds: footholdsOf(inquiry, likely),
    precedents: precedentsOf(inquiry),
    issue: inquiry.issue,
    evidence,
    warnings,
  };
}
