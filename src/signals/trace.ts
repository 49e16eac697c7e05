import { groupBy } from '../support/collections.js';
import type { Frame } from '../text/issue/types.js';
import type { Inquiry } from './shared/inquiry.js';
import { locate } from './shared/locate.js';
import { quote } from './shared/wording.js';
import type { Signal } from './signal.js';

export interface FrameHit {
  /** The file's innermost frame. */
  frame: Frame;
  /** How many of our other files come before it in that trace. */
  order: number;
  isInnermostOfAll: boolean;
  isOutermost: boolean;
  /** One over the number of files that the frame could be. */
  certainty: number;
}

/** Our files that stand in the issue's traces, innermost first. */
export function frameHits(inquiry: Inquiry): Map<number, FrameHit> {
  const hits = new Map<number, FrameHit>();
  for (const frames of groupBy(inquiry.issue.frames, ({ trace }) => trace).values()) {
    const ours = new Map<number, FrameHit>();
    let order = 0;
    let outermost: number[] = [];
    for (const frame of frames) {
      const { files } = locate(inquiry, frame.path, frame.symbol);
      const fresh = files.filter((file) => !ours.has(file));
      for (const file of fresh) {
        ours.set(file, {
          frame,
          order,
          isInnermostOfAll: frame === frames[0],
          isOutermost: false,
          certainty: 1 / files.length,
        });
      }
      const isProduct = (file: number): boolean => inquiry.files[file]!.kind !== 'test';
      if (fresh.some(isProduct)) order++;
      if (files.some(isProduct)) outermost = files;
    }
    for (const file of outermost) ours.get(file)!.isOutermost = true;
    for (const [file, hit] of ours)
      if (hit.order < (hits.get(file)?.order ?? Infinity)) hits.set(file, hit);
  }
  return new Map([...hits].sort(([, a], [, b]) => a.order - b.order));
}

export const trace: Signal = {
  name: 'trace',
  isConcrete: true,
  nominate: (inquiry) => [[...inquiry.once(frameHits).keys()]],

  measure(inquiry) {
    const hits = inquiry.once(frameHits);
    const of = (value: (hit: FrameHit) => number | boolean) => (file: number) => {
      const hit = hits.get(file);
      return hit ? hit.certainty * Number(value(hit)) : 0;
    };
    return {
      values: {
        frame: of(() => 1),

        innermost: of(({ order }) => order === 0),
        nearInnermost: of(({ order }) => 1 / (1 + order)),
        outermost: of(({ isOutermost }) => isOutermost),
      },
    };
  },

  reason(inquiry, file) {
    const hit = inquiry.once(frameHits).get(file);
    if (!hit) return undefined;
    if (hit.certainty < 1) return 'has the name of a file in the stack trace';
    const isOneOfSeveral = inquiry.issue.frames.some(({ trace }) => trace !== hit.frame.trace);
    if (hit.isInnermostOfAll)
      return `innermost frame of ${isOneOfSeveral ? 'a' : 'the'} stack trace`;
    return hit.frame.symbol
      ? `${quote(hit.frame.symbol)} is in the stack trace`
      : 'in the stack trace';
  },
};
