import { mentionedNumbers } from '../../github/history/references.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { contentScores } from '../../signals/shared/text-scores.js';
import { scoreOf, shippedModel, type Weights } from '../commit-model.js';
import type { Scores } from '../score.js';
import { gatherSuspects, type SuspectCandidate } from './gather.js';
import { readFunctions } from './likely-code.js';
import type { RangeCommit } from './range-commits.js';
import type { RangeVotes } from './range-evidence.js';
import type { Suspect } from './types.js';

export const MAX_SUSPECTS = 3;
const VOTING_FILES = 20;
/** A commit whose score is this far below the best is not worth a look. */
const MAX_LAG = 3;

const shippedWeights = shippedModel<Weights>('suspects');
/** Set by hand: the known culprits hold too few bumps, and the measure hides their numbers. */
export const UNFITTED_WEIGHTS: Weights = { dependency: 4, isCited: 3 };

/** What the suspects are chosen from, which an evaluation can weigh anew. */
export interface SuspectEvidence {
  commits: readonly RangeCommit[];
  candidates: SuspectCandidate[];
}

/** Lets the ranked files vote for the commits of the range. */
export async function examineRange(
  inquiry: Inquiry,
  { range, commits, messages }: RangeVotes,
  scores: Scores,
): Promise<SuspectEvidence> {
  const { snapshot, issue, query, repo = '' } = inquiry;
  const likely = scores.order.slice(0, VOTING_FILES).map((row) => {
    const file = inquiry.candidates[row]!;
    const { path, analysis } = inquiry.files[file]!;
    return {
      file,
      path,
      probability: scores.probabilityOf(row),
      imports: analysis.structure.imports,
    };
  });
  const candidates = await gatherSuspects({
    snapshot,
    issue,
    query,
    rarities: inquiry.once(contentScores).rarities,
    commits,
    messages,
    likely,
    readFunctions: () => readFunctions(inquiry, likely),
    // The frames of a trace are numbered like pull requests.
    cited: mentionedNumbers(`${issue.title}\n${issue.prose}`, { fullName: repo }),
  });
  if (range.summary.commits === 1) candidates[0]?.reasons.unshift('the only commit in the range');
  return { commits, candidates };
}

/** A commit of which nothing can be said is no suspect. */
export function chooseSuspects(
  candidates: readonly SuspectCandidate[],
  fitted = shippedWeights(),
): Suspect[] {
  const weights = { ...fitted, ...UNFITTED_WEIGHTS };
  return candidates
    .filter(({ reasons }) => reasons.length > 0)
    .map((candidate) => ({ ...candidate, score: scoreOf(candidate.features, weights) }))
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, place, [best]) => place < MAX_SUSPECTS && score > best!.score - MAX_LAG)
    .map(({ commit, subject, reasons }) => ({ commit, subject, reasons }));
}
