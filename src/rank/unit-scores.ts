import type { Inquiry } from '../signals/shared/inquiry.js';
import { highestOf, times } from '../text/bm25.js';
import { PLACE_WEIGHTS, UNMARKED_WEIGHT } from '../signals/shared/query.js';
import { contentScores } from '../signals/shared/text-scores.js';
import { frameHits } from '../signals/trace.js';
import { matchFields, type Unit } from './units.js';

/** A conditional logit, fitted to the functions that the fixes of four repositories changed. */
const WEIGHTS = {
  codeByAll: 0.7,
  codeByProse: 0.8,
  codeByTitle: 0.9,
  codeByNames: 0.4,
  nameByAll: 0.4,
  nameByTitle: 0.5,
  contextByAll: 0.2,
  named: 1.3,
  innermostFrame: 2,
  frame: 0.8,
  size: 0.9,
  isFunction: 1.3,
  isType: -0.2,
};

type Feature = keyof typeof WEIGHTS;

/** For each unit of a file, the log-odds, up to a constant, that a fix of the file changes it. */
export function unitScores(inquiry: Inquiry, file: number, units: readonly Unit[]): number[] {
  const features = Object.entries(unitFeatures(inquiry, file, units)) as [
    Feature,
    ArrayLike<number>,
  ][];
  return units.map((_, at) =>
    features.reduce((sum, [name, values]) => sum + WEIGHTS[name] * values[at]!, 0),
  );
}

function unitFeatures(
  inquiry: Inquiry,
  file: number,
  units: readonly Unit[],
): Record<Feature, ArrayLike<number>> {
  const fields = matchFields(units, inquiry.query.table);
  const { weights } = inquiry.once(contentScores);
  // A word that stands all over the file says nothing of where in it to look.
  const locality = fields.code.rarities().map(Math.sqrt);
  const share = (field: keyof typeof fields, part: keyof typeof weights): Float32Array => {
    const scores = fields[field].bm25(times(weights[part], locality));
    const best = highestOf(scores) || 1;
    return scores.map((score) => score / best);
  };
  const names = inquiry.once(weighNames);
  const innermost = inquiry.once(frameHits).get(file)?.frame.symbol;
  const { name: fileName } = inquiry.files[file]!;
  const framed = new Set(
    inquiry.issue.frames.flatMap(({ path, symbol }) =>
      symbol && path.endsWith(fileName) ? symbol : [],
    ),
  );
  return {
    codeByAll: share('code', 'all'),
    codeByProse: share('code', 'prose'),
    codeByTitle: share('code', 'title'),
    codeByNames: share('code', 'names'),
    nameByAll: share('name', 'all'),
    nameByTitle: share('name', 'title'),
    contextByAll: share('context', 'all'),
    named: units.map(({ symbol }) =>
      symbol?.kind === 'function' ? (names.get(symbol.name) ?? 0) : 0,
    ),
    innermostFrame: units.map(({ symbol }) =>
      Number(symbol !== undefined && symbol.name === innermost),
    ),
    frame: units.map(({ symbol }) => Number(framed.has(symbol?.name ?? ''))),
    size: units.map(({ length }) => Math.log(length)),
    isFunction: units.map(({ symbol }) => Number(symbol?.kind === 'function')),
    isType: units.map(({ symbol }) => Number(symbol?.kind === 'type')),
  };
}

function weighNames({ issue }: Inquiry): Map<string, number> {
  const weights = new Map<string, number>();
  for (const { name, place, marked } of issue.identifiers) {
    const weight = PLACE_WEIGHTS[place] * (marked ? 1 : UNMARKED_WEIGHT);
    for (const part of name.split('.')) weights.set(part, Math.max(weight, weights.get(part) ?? 0));
  }
  return weights;
}
