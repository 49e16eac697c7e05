import type { Inquiry } from '../../signals/shared/inquiry.js';
import { quote } from '../../signals/shared/wording.js';
import { bestIndices } from '../../support/best.js';
import { groupBy, sumOf } from '../../support/collections.js';
import { type Evidence, roughScores, withFeature } from '../evidence.js';
import { describeRange } from './describe.js';
import { describeCommits, type RangeCommit } from './range-commits.js';
import type { Range } from './range.js';
import { TextMatch } from './text-match.js';

const NOMINEES = 30;
const BULK_FROM = 10;
const CONTENDERS = 10;
/** From this share of a file's score on, the range is one of its reasons. */
const TELLING_SHARE = 0.25;

/** What a range says of each file of the snapshot. */
export interface RangeVotes {
  range: Range;
  commits: RangeCommit[];
  /** How the commits' messages match the issue. */
  messages: TextMatch;
  /** The number of its commits that changed the file, bulk changes counting for less. */
  changes: Float32Array;
  /** The same, with each commit weighed by the likeness of its message to the issue. */
  likeness: Float32Array;
}

export async function rangeVotes(inquiry: Inquiry, range: Range): Promise<RangeVotes> {
  const { snapshot, files, query } = inquiry;
  const commits = await describeCommits(snapshot, range);
  const messages = new TextMatch(
    query,
    commits.map(({ message }) => message),
  );
  const scores = messages.of('early');
  const votes = {
    range,
    commits,
    messages,
    changes: new Float32Array(files.length),
    likeness: new Float32Array(files.length),
  };
  commits.forEach(({ paths }, at) => {
    const changed = paths.flatMap((path) => snapshot.paths.positions.get(path) ?? []);
    // A change to three sources is a small one, however many pages of the manual follow it.
    for (const alike of groupBy(changed, (file) => files[file]!.kind).values()) {
      for (const file of alike) {
        votes.changes[file]! += Math.min(1, BULK_FROM / alike.length);
        votes.likeness[file]! += scores[at]! ** 3 / Math.sqrt(alike.length);
      }
    }
  });
  return votes;
}

export function nomineesOf(inquiry: Inquiry, { changes, likeness }: RangeVotes): number[] {
  return inquiry.best(
    likeness.map((vote, file) => vote + 0.001 * Math.min(1, changes[file]!)),
    NOMINEES,
  );
}

export function rangeReason(
  { range, changes }: RangeVotes,
  file: number,
  share = 0,
): string | undefined {
  if (share < TELLING_SHARE || changes[file] === 0) return undefined;
  return `changed in ${describeRange(range.summary, quote)}`;
}

/**
 * Adds the features that only an issue with a range has. Each is counted from its mean among the
 * contenders, so that it reorders them and leaves the level of their scores alone.
 */
export function withRangeEvidence(
  { candidates }: Inquiry,
  evidence: Evidence,
  { changes, likeness }: RangeVotes,
): Evidence {
  const changed = candidates.map((file) => Math.min(1, changes[file]!));
  // A short range changes few of the candidates, and so says more of each.
  const surprise = -Math.log((1 + sumOf(changed, Number)) / (1 + changed.length));
  const columns = {
    changed,
    amongFew: changed.map((value) => (value * surprise) / 2),
    similar: candidates.map((file) => Math.sqrt(Math.min(2, likeness[file]!))),
  };
  const contenders = bestIndices(roughScores(evidence), CONTENDERS);
  return Object.entries(columns).reduce((all, [name, column]) => {
    const mean = sumOf(contenders, (row) => column[row]!) / (contenders.length || 1);
    return withFeature(
      all,
      `range.${name}`,
      column.map((value) => value - mean),
    );
  }, evidence);
}
