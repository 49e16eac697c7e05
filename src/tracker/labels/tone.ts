import { anyOf, CUES, measureCues } from '../cues.js';

const PATTERNS = [
  /[?？]/g,
  ...Object.values(CUES).map((group) => anyOf(group)),
  anyOf(CUES.question, CUES.courtesy, CUES.user),
  anyOf(CUES.addition, CUES.proposal, CUES.wish),
  anyOf(CUES.defect, CUES.failure, CUES.negation, CUES.circumstance),
];

export function toneOf(title: string, prose: string): number[] {
  return measureCues(PATTERNS, title, prose).flat();
}
