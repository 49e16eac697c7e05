import { setImmediate } from 'node:timers/promises';
import type { Snapshot } from '../corpus/snapshot.js';
import type { Posterior } from '../model/posterior.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import type { Evidence } from './evidence.js';
import { nominations } from './candidates.js';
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
import { chooseSuspects, examineRange } from './suspects/find-suspects.js';
import {
  nomineesOf,
  rangeReason,
  type RangeVotes,
  rangeVotes,
  withRangeEvidence,
} from './suspects/range-evidence.js';
import { findRange } from './suspects/range.js';
import { gatherTestEvidence, type TestEvidence } from './tests/gather.js';
import { rankTests } from './tests/score.js';
import type { IssueToRank, RankedFile, Ranking } from './types.js';

export type { PastFix } from '../signals/shared/inquiry.js';

export interface RankOptions extends GatherOptions {
  prior?: Prior;
  posterior?: Posterior;
  rerankers?: readonly Reranker[];
  /** False saves the search for the commits behind a regression. */
  suspects?: boolean;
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
): Promise<Examination & { inquiry: Inquiry; votes?: RangeVotes }> {
  const { pastFixes, rerankers = [], prior = shippedPrior() } = options;
  const inquiry = await inquire(snapshot, issue, pastFixes);
  const [{ votes, warnings }] = await Promise.all([
    votesOfRange(inquiry),
    // The signals nominate while git reads the range.
    setImmediate().then(() => inquiry.once(nominations)),
  ]);
  const measured = gatherEvidence(inquiry, options, votes && nomineesOf(inquiry, votes));
  const evidence = votes ? withRangeEvidence(inquiry, measured, votes) : measured;
  const reranked = await addSecondOpinions(inquiry, evidence, rerankers, prior);
  return {
    inquiry,
    votes,
    testEvidence: gatherTestEvidence(inquiry, evidence, options.ignore),
    evidence: reranked.evidence,
    warnings: [...warnings, ...reranked.warnings],
  };
}

/** The files most likely to need the fix, each with its best lines and its reasons. */
export async function rankIssue(
  snapshot: Snapshot,
  issue: IssueToRank,
  options: RankOptions = {},
): Promise<Ranking> {
  const { top = 10, include, posterior, prior = shippedPrior() } = options;
  const { inquiry, votes, evidence, testEvidence, warnings } = await examine(
    snapshot,
    issue,
    options,
  );
  const scores = new Scores(evidence, prior, posterior);
  const rows = scores.order.filter((row, place) => place < top || evidence.paths[row] === include);
  // The files are described while git makes the suspects' patches.
  const [suspectEvidence, files] = await Promise.all([
    votes && options.suspects !== false ? examineRange(inquiry, votes, scores) : undefined,
    describeFiles(inquiry, scores, rows, votes),
  ]);
  const { confidence } = scores;
  const likely = scores.order.slice(0, 10).map((row) => inquiry.files[inquiry.candidates[row]!]!);
  return {
    commit: snapshot.commit,
    files,
    tests: rankTests(testEvidence, scores, prior),
    suspects: suspectEvidence ? chooseSuspects(suspectEvidence.candidates) : [],
    range: votes?.range.summary ?? null,
    confidence,
    worthShowing: confidence >= SILENCE_BELOW,
    footholds: footholdsOf(inquiry, likely),
    precedents: precedentsOf(inquiry),
    issue: inquiry.issue,
    evidence,
    suspectEvidence,
    warnings,
  };
}

async function votesOfRange(inquiry: Inquiry): Promise<{ votes?: RangeVotes; warnings: string[] }> {
  const { range, warnings } = await findRange(inquiry);
  return { votes: range && (await rangeVotes(inquiry, range)), warnings };
}

async function describeFiles(
  inquiry: Inquiry,
  scores: Scores,
  rows: readonly number[],
  votes?: RangeVotes,
): Promise<RankedFile[]> {
  const stale = await staleLines(
    inquiry,
    rows.map((row) => inquiry.candidates[row]!),
  );
  return rows.map((row) => {
    const file = inquiry.candidates[row]!;
    const shares = scores.sharesOf(row);
    const reasons = reasonsFor(
      inquiry,
      file,
      shares,
      votes && rangeReason(votes, file, shares.range),
    );
    return {
      path: inquiry.files[file]!.path,
      probability: scores.probabilityOf(row),
      ...pointerTo(inquiry, file),
      reasons,
      ...(stale.has(file) && { stale_line: stale.get(file) }),
      shares,
    };
  });
}
