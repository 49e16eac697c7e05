import { CHANNELS, TERM_TRAITS, type Comparison } from '../builtin/comparison.js';
import { BLOCK, bucketOf, HIDDEN, INPUTS, runNetwork, type TextPass } from '../builtin/network.js';

/** A comparison whose first `positives` texts should outscore the rest. */
export interface Example {
  comparison: Comparison;
  positives: number;
}

type AddGradient = (weight: number, amount: number) => void;

/** Gives the mean of log(1 + exp(s₋ − s₊)) over an example's pairs, and reports its gradient. */
export function pairwiseLoss(
  weights: Float32Array,
  { comparison, positives }: Example,
  add: AddGradient,
): number {
  const { importance, totals, texts } = runNetwork(weights, comparison);
  const pairs = positives * (texts.length - positives);
  const byScore = new Float64Array(texts.length);
  let loss = 0;
  for (let right = 0; right < positives; right++) {
    for (let wrong = positives; wrong < texts.length; wrong++) {
      const lead = texts[wrong]!.score - texts[right]!.score;
      const slope = 1 / (1 + Math.exp(-lead)) / pairs;
      loss += Math.log1p(Math.exp(lead)) / pairs;
      byScore[wrong]! += slope;
      byScore[right]! -= slope;
    }
  }

  const byImportance = new Float64Array(importance.length);
  const byTotal = [0, 0];
  comparison.texts.forEach((text, index) => {
    const pass = texts[index]!;
    const byInput = throughLayers(weights, pass, byScore[index]!, add);
    totals.forEach((total, group) => {
      for (let channel = 0; channel < CHANNELS; channel++) {
        const slope = byInput[group * CHANNELS + channel]! / total;
        byTotal[group]! -= slope * pass.inputs[group * CHANNELS + channel]!;
        for (let at = 0; at < text.terms.length; at++) {
          const term = text.terms[at]!;
          if (group === 0 || term < comparison.titleTerms)
            byImportance[term]! += slope * text.channels[at * CHANNELS + channel]!;
        }
      }
    });
  });

  for (const term of comparison.found) {
    const throughTotals = byTotal[0]! + (term < comparison.titleTerms ? byTotal[1]! : 0);
    const slope = (byImportance[term]! + throughTotals) * importance[term]!;
    add(BLOCK.importance + bucketOf(comparison.terms[term]!), slope);
    for (let i = 0; i < TERM_TRAITS; i++)
      add(BLOCK.termTraits + i, slope * comparison.termTraits[term * TERM_TRAITS + i]!);
  }
  return loss;
}

/** Reports the gradient of the layers' weights, and returns that of their inputs. */
function throughLayers(
  weights: Float32Array,
  { inputs, hidden }: TextPass,
  byScore: number,
  add: AddGradient,
): Float64Array {
  const byInput = new Float64Array(INPUTS);
  const through = (first: number, slope: number): void => {
    for (let i = 0; i < INPUTS; i++) {
      add(first + i, slope * inputs[i]!);
      byInput[i]! += slope * weights[first + i]!;
    }
  };
  through(BLOCK.direct, byScore);
  for (let unit = 0; unit < HIDDEN; unit++) {
    if (hidden[unit] === 0) continue;
    const slope = byScore * weights[BLOCK.output + unit]!;
    add(BLOCK.output + unit, byScore * hidden[unit]!);
    add(BLOCK.hiddenBias + unit, slope);
    through(BLOCK.hidden + unit * INPUTS, slope);
  }
  return byInput;
}
