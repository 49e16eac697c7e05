import type { Snapshot } from '../corpus/snapshot.js';
import { counted } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

const HOUR = 3600;
const DAY = 24 * HOUR;
const UNCHANGED_DAYS = 3650;

interface Activity {
  churn: Float32Array;
  fixChurn: Float32Array;
  /** Churn that fades over tens, and over hundreds, of commits. */
  hot: Float32Array;
  warm: Float32Array;
}

export function activity({ files, history }: Snapshot): Activity {
  const zeros = (): Float32Array => new Float32Array(files.length);
  const found = { churn: zeros(), fixChurn: zeros(), hot: zeros(), warm: zeros() };
  for (const { commit, position, files: changed } of history.changes) {
    const share = 1 / changed.length ** 0.75;
    const [hot, warm] = [0.5 ** (position / 30), 0.5 ** (position / 400)];
    for (const file of changed) {
      found.churn[file]! += share;
      found.hot[file]! += share * hot;
      found.warm[file]! += share * warm;
      if (commit.isFix) found.fixChurn[file]! += share * Math.sqrt(warm);
    }
  }
  return found;
}

function secondsSinceChange({ history }: Snapshot, file: number): number {
  const last = history.changesOf(file)[0];
  return last ? Math.max(0, history.now - last.commit.time) : UNCHANGED_DAYS * DAY;
}

export const recency: Signal = {
  name: 'recency',
  nominate: (inquiry) => [
    inquiry.best(inquiry.snapshot.once(activity).warm, 25),
    inquiry.best(inquiry.snapshot.once(activity).hot, 10),
  ],

  measure({ snapshot, candidates }) {
    const { churn, fixChurn, hot, warm } = snapshot.once(activity);
    const hoursOf = (file: number): number => Math.floor(secondsSinceChange(snapshot, file) / HOUR);
    const hours = candidates.map(hoursOf).sort((a, b) => a - b);
    const logOf = (values: Float32Array, floor: number) => (file: number) =>
      Math.log1p(values[file]! / floor) / 4;
    return {
      scores: { fixChurn: lookUp(fixChurn) },
      values: {
        withinDay: (file) => Number(secondsSinceChange(snapshot, file) < DAY),
        lastChangeRank: (file) => 1 - hours.indexOf(hoursOf(file)) / hours.length,
        staleness: (file) => Math.log1p(secondsSinceChange(snapshot, file) / DAY) / 5,
        churn: logOf(churn, 0.5),
        logWarm: logOf(warm, 0.1),
        logHot: logOf(hot, 0.05),
        logFixChurn: logOf(fixChurn, 0.1),
        youth: (file) => {
          const first = snapshot.history.changesOf(file).at(-1);
          return first ? 1 / (1 + first.position / 100) : 0;
        },
      },
    };
  },

  reason({ snapshot }, file) {
    const span = Math.min(100, snapshot.history.changes.length);
    const count = snapshot.history.changesOf(file).filter(({ position }) => position < span).length;
    if (count > 2) return `changed by ${count} recent commits`;
    const days = Math.ceil(secondsSinceChange(snapshot, file) / DAY);
    if (days <= 14)
      return `changed within ${days <= 1 ? 'a day' : counted(days, 'day')} of the latest commit`;
    const ever = snapshot.history.changesOf(file).length;
    return ever >= 20 ? `often changed (${ever} commits)` : undefined;
  },
};
