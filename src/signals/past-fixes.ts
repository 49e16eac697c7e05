import { bestIndices } from '../support/best.js';
import type { Inquiry } from './shared/inquiry.js';
import { highestOf, times } from '../text/bm25.js';
import { pastFixFiles, pastIssueMatches } from './shared/past-issues.js';
import { shareBy } from './shared/spread.js';
import { contentScores } from './shared/text-scores.js';
import type { Measure, Signal } from './signal.js';

const SIMILAR_FIXES = 30;
/** In fixes. */
const HALF_LIFE = 30;
const SIMILAR_ENOUGH_TO_SAY = 0.2;

interface FixVotes {
  sum: Float32Array;

  /** How many fixes of clearly similar issues changed each file. */
  count: Float32Array;
  /** The positions of those fixes, best first. */
  similar: number[];
}

function votesFor(inquiry: Inquiry, part: Float32Array): FixVotes {
  const matches = inquiry.once(pastIssueMatches);
  const { rarities } = inquiry.once(contentScores);
  const weights = times(
    part,
    times(
      matches.rarities(),
      rarities.map((rarity) => Math.min(3, rarity)),
    ).map(Math.sqrt),
  );
  // About what the issue would score against itself, so that a weak best match stays weak.
  const perfect = 1.5 * weights.reduce((a, b) => a + b, 0) || 1;
  const scores = matches.bm25(weights);
  const sum = new Float32Array(inquiry.files.length);
  const count = new Float32Array(inquiry.files.length);
  const similar: number[] = [];
  for (const fix of bestIndices(scores, SIMILAR_FIXES)) {
    const files = inquiry.once(pastFixFiles)[fix]!;
    const similarity = Math.min(1, scores[fix]! / perfect);
    if (similarity >= SIMILAR_ENOUGH_TO_SAY) similar.push(fix);
    for (const file of files) {
      sum[file]! += similarity ** 3 / Math.sqrt(files.length);

      if (similarity >= SIMILAR_ENOUGH_TO_SAY) count[file]!++;
    }
  }
  return { sum, count, similar };
}

const issueVotes = (inquiry: Inquiry): FixVotes => votesFor(inquiry, inquiry.query.all);
const titleVotes = (inquiry: Inquiry): FixVotes => votesFor(inquiry, inquiry.query.title);

export const similarFixes = (inquiry: Inquiry): number[] => inquiry.once(issueVotes).similar;

/** How often each file was fixed, ever and lately. */
function fixCounts(inquiry: Inquiry): { ever: Float32Array; lately: Float32Array } {
  const [ever, lately] = [
    new Float32Array(inquiry.files.length),
    new Float32Array(inquiry.files.length),
  ];
  inquiry.once(pastFixFiles).forEach((files, fix, all) => {
    for (const file of files) {
      ever[file]! += 1 / Math.sqrt(files.length);
      lately[file]! += 0.5 ** ((all.length - fix) / HALF_LIFE) / Math.sqrt(files.length);
    }
  });
  return { ever, lately };
}

export const pastFixes: Signal = {
  name: 'past-fixes',
  nominate: (inquiry) => [
    inquiry.best(inquiry.once(issueVotes).sum, 20),
    inquiry.best(inquiry.once(fixCounts).lately, 10),
  ],

  measure(inquiry) {
    const [all, title, { ever, lately }] = [
      inquiry.once(issueVotes),
      inquiry.once(titleVotes),
      inquiry.once(fixCounts),
    ];
    const fixes = inquiry.pastFixes.length;
    const trust = fixes / (fixes + 10);
    const trusted =
      (measure: Measure): Measure =>
      (file, row) =>
        trust * measure(file, row);
    const most = highestOf(all.sum) || 1;
    return {
      values: {
        share: trusted((file) => all.sum[file]! / most),
        sum: (file) => Math.cbrt(all.sum[file]!),

        titleSum: (file) => Math.cbrt(title.sum[file]!),

        rate: (file) => Math.sqrt(ever[file]! / (fixes + 10)),
        lately: (file) => Math.log1p(lately[file]!),
        never: trusted((file) => Number(ever[file] === 0)),
        sameKind: trusted(shareBy(inquiry, all.sum, ({ kind }) => kind)),
        sameFolder: trusted(shareBy(inquiry, all.sum, ({ directory }) => directory)),
        usualFolder: trusted(shareBy(inquiry, ever, ({ directory }) => directory)),
      },
    };
  },

  reason(inquiry, file) {
    const count = inquiry.once(issueVotes).count[file]!;
    if (count > 0)
      return count > 1 ? `changed by ${count} similar fixes` : 'changed by a similar fix';
    const fixes = inquiry.once(pastFixFiles).filter((files) => files.includes(file)).length;
    return fixes > 1 ? `changed by ${fixes} earlier fixes` : undefined;
  },
};
