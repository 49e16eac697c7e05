import type { Likeness } from './likeness.js';

const WEIGHTS: Likeness = {
  // Fitted on the known duplicates of Apache HDFS's tracker.
  text: 5.4,
  lead: 3,
  topic: 5.7,
  titleInEarlier: 2.4,
  earlierTitleInText: 1.4,
  sizeGap: 1.5,
  distance: -0.6,
  // Set by judgement, and small: that tracker has no repository, and its frames add nothing to its words.
  frames: 0.5,
  files: 1.5,
  embedding: 2,
};
/** The weights order one issue's candidates; these two make the scores of different issues comparable. */
const SCALE = 0.45;
const BIAS = -7.5;
const NAMES = Object.keys(WEIGHTS) as (keyof Likeness)[];

/** The chance that maintainers would mark one issue as a duplicate of the other. */
export function duplicateProbability(likeness: Likeness): number {
  const score = NAMES.reduce((sum, name) => sum + WEIGHTS[name] * likeness[name], 0);
  return 1 / (1 + Math.exp(-(SCALE * score + BIAS)));
}
