import { candidatesIn, fitRelated } from '../../eval/related/fit-related.js';
import { readTrackers } from '../../eval/related/rows.js';
import type { TrainTask } from './task.js';

export const run: TrainTask = ({ cases }, progress) => {
  const trackers = readTrackers(cases).map((tracker) => candidatesIn(tracker, progress));
  return {
    content: `${JSON.stringify(fitRelated(trackers), null, 2)}\n`,
    summary: { trackers: trackers.length, issues: trackers.flat().length },
  };
};
