import { termSequence } from '../../text/tokenizer.js';
import type { Term, TermBag } from '../../text/terms.js';
import { isLabelled, type LabelExample } from './example.js';
import type { Features } from './features.js';
import { fitLogistic, logistic, type NormalPrior, type WeightedSample } from './logistic.js';
import { rivalsOf, rulesOut } from './rivals.js';
import { LOWEST_THRESHOLD, thresholdFor, type PastGuess } from './threshold.js';

/** For a constant, the label's score, its best rival's score, and its name in the title and text. */
const PRIOR: NormalPrior = { means: [-4.2, 8, -0.7, 1.3, 0.8], deviations: [0.8, 1, 1, 0.7, 0.5] };
/** The first forecasts come from next to nothing. */
const WARM_UP = 10;
/** An issue without labels may have been passed over, not judged. */
const UNLABELLED_WEIGHT = 0.5;
/** With either of these, a label has a record apart from its template. */
const MIN_SET_BY_PEOPLE = 10;
const MIN_OWN_GUESSES = 3;
/** A label that the prior makes less likely than this is not worth a fit of its own. */
const NEGLIGIBLE = 0.05;

interface Curve {
  rivals: number[];
  weights: number[];
  /** Likeliest first. */
  guesses: PastGuess[];
}

/**
 * Turns one label's score into a probability, by how such scores turned out in the past. Most labels
 * are out of the question for any one issue, so each is fitted only once it is needed.
 */
export class LabelCalibration {
  private readonly nameTerms: Term[];
  private curve?: Curve;

  /** `pastScores` holds, for each of `names`, its score on each issue of `history`. */
  constructor(
    private readonly index: number,
    private readonly names: readonly string[],
    private readonly history: readonly LabelExample[],
    private readonly pastScores: readonly (readonly number[])[],
    private readonly counts: ReadonlyMap<string, number>,
  ) {
    this.nameTerms = termSequence(names[index]!.split(/[/:]/).at(-1)!);
  }

  probability(scores: readonly number[], features: Features): number {
    const scoreOf = (label: number): number => scores[label]!;
    const byPrior = logistic(PRIOR.means, this.inputsFor(scoreOf, [], features));
    if (byPrior < NEGLIGIBLE) return byPrior;
    const { rivals, weights } = (this.curve ??= this.fit());
    return logistic(weights, this.inputsFor(scoreOf, rivals, features));
  }

  /** Whether past guesses of this probability and more reached `precision`. */
  clears(probability: number, precision: number): boolean {
    if (probability <= LOWEST_THRESHOLD) return false;
    return probability > thresholdFor(precision, (this.curve ??= this.fit()).guesses);
  }

  private fit(): Curve {
    const { names, history, pastScores, counts } = this;
    const name = names[this.index]!;
    const rivals = rivalsOf(name, names, history, counts);
    const observations: (WeightedSample & { example: LabelExample })[] = [];
    history.forEach((example, row) => {
      // Our own guesses are answered only when wrong, which would skew the fit.
      if (row < WARM_UP || example.applied.includes(name) || example.removed.includes(name)) return;
      observations.push({
        example,
        inputs: this.inputsFor((label) => pastScores[label]![row]!, rivals, example.features),
        outcome: example.labels.includes(name),
        weight: isLabelled(example) ? 1 : UNLABELLED_WEIGHT,
      });
    });
    const weights = fitLogistic(observations, PRIOR);
    const guesses = observations
      .flatMap(({ inputs, outcome, weight, example }) => {
        const probability = logistic(weights, inputs);
        return probability >= LOWEST_THRESHOLD ? { probability, outcome, weight, example } : [];
      })
      .sort((a, b) => b.probability - a.probability);
    return { rivals, weights, guesses: recordOf(name, guesses, history, counts) };
  }

  private inputsFor(
    scoreOf: (label: number) => number,
    rivals: readonly number[],
    { views }: Features,
  ): number[] {
    const rival = rivals.reduce((best, index) => Math.max(best, scoreOf(index)), 0);
    return [1, scoreOf(this.index), rival, this.namedIn(views.title), this.namedIn(views.text)];
  }

  private namedIn({ terms }: TermBag): number {
    return Number(
      this.nameTerms.length > 0 && this.nameTerms.every((term) => terms.includes(term)),
    );
  }
}

/**
 * The guesses that test a label's threshold: those on issues to which we could have added it. A
 * template's label is easy to guess, and would vouch for guesses where no template gave it. It does so
 * only while nothing else can.
 */
function recordOf(
  name: string,
  guesses: (PastGuess & { example: LabelExample })[],
  history: readonly LabelExample[],
  counts: ReadonlyMap<string, number>,
): PastGuess[] {
  const bars = new Map([[name, true]]);
  const isBar = (other: string): boolean => {
    if (!bars.has(other)) bars.set(other, rulesOut(other, name, history, counts));
    return bars.get(other)!;
  };
  const own = guesses.filter(({ example }) => !example.automatic?.some(isBar));
  if (own.length >= MIN_OWN_GUESSES) return own;
  const byPeople = history.filter(
    ({ labels, automatic }) => labels.includes(name) && !automatic?.includes(name),
  );
  return byPeople.length >= MIN_SET_BY_PEOPLE ? own : guesses;
}
