import { mentions } from './file-name.js';
import type { Inquiry } from './shared/inquiry.js';
import { highestOf } from '../text/bm25.js';
import { contentScores } from './shared/text-scores.js';
import { definitions } from './symbols.js';

/** How well each file fits the issue, with no model: enough to pick those whose neighbours are worth a look. */
export function roughFit(inquiry: Inquiry): Float32Array {
  const content = inquiry.once(contentScores);
  const [all, title] = [content.of('all'), content.of('title')];
  const [allScale, titleScale] = [1 / (highestOf(all) || 1), 0.5 / (highestOf(title) || 1)];
  const fit = new Float32Array(all.length);
  for (let file = 0; file < fit.length; file++)
    fit[file] = allScale * all[file]! + titleScale * title[file]!;
  for (const named of [inquiry.once(mentions).strength, inquiry.once(definitions).strongest]) {
    for (const [file, strength] of named) fit[file]! += 0.5 * strength;
  }
  return fit;
}
