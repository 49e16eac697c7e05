/**
 * English cues to what a reporter wants. A few hundred issues are too few to learn that such words
 * mean the same; what each group says about a label or a fix is still learned per repository.
 */
export const CUES = {
  question: [
    'how (do|can|to|should|would|does)|is (it|there|this)|why|what|where|question|wonder\\w*',
    'can (i|you|someone|anyone)|any(one|body)|(am|do|should) i|any (idea|advice|suggestion)s?',
  ],
  courtesy: ['help|thanks?|please|hi|hello|sorry|appreciated?'],
  user: ["i (am|have|get|got|want)|i'm|my|me|trying|tried|understand|confus\\w+"],
  team: ["we|our|us|let's"],
  addition: [
    'add|adding|support|allow|enable|provide|implement\\w*|expose|introduce|option|ability|new|extend',
  ],
  proposal: [
    'feature|request|propos\\w+|suggest\\w*|enhancement|idea|rfc|motivation|use case|improve\\w*',
    'consider|better',
  ],
  wish: [
    'would (be|like)|nice|useful|great|helpful|convenient|easier|currently|instead|could|should',
  ],
  defect: [
    'bug|crash\\w*|broken|breaks?|wrong\\w*|incorrect\\w*|regression|panic\\w*|unexpected\\w*|hangs?',
    'leak\\w*|segfault|segmentation|overflow|corrupt\\w*|assert\\w*|no longer|race|deadlock',
    'inconsistent\\w*',
  ],
  failure: ["fail\\w*|errors?|exception|cannot|can't|unable|invalid|undefined"],
  negation: ["not|no|doesn't|isn't|don't|missing"],
  circumstance: ['when|after|if|while|reproduc\\w+|expected|actual|steps'],
};

export const anyOf = (...groups: string[][]): RegExp =>
  new RegExp(`\\b(${groups.flat().join('|')})\\b`, 'gi');

/** Keeps one cue in a very short text from counting as a dense one. */
const PADDING_WORDS = 20;
/** Brings the root of a share of words to the spread of a title's yes or no. */
const PROSE_SCALE = 5;

/** For each pattern, whether the title has it and how dense it is in the prose. */
export function measureCues(
  patterns: readonly RegExp[],
  title: string,
  prose: string,
): [inTitle: number, inProse: number][] {
  const words = prose.split(/\s+/).length + PADDING_WORDS;
  return patterns.map((pattern) => [
    Number(title.search(pattern) >= 0),
    PROSE_SCALE * Math.sqrt((prose.match(pattern)?.length ?? 0) / words),
  ]);
}
