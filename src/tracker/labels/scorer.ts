import { answerFor, type LabelExample } from './example.js';
import { FeatureSpace } from './feature-space.js';
import type { Features } from './features.js';
import { GaussianProcess, type Regression } from './gaussian-process.js';
import { LANES } from './lanes.js';

export interface LabelScores {
  /** The label's score on each issue of the history, from the issues before that one. */
  past(name: string): readonly number[];
  of(names: readonly string[], features: Features): number[];
}

/** Scores labels. It follows a changing history by redoing only what comes after the first change. */
export class LabelScorer {
  private readonly space = new FeatureSpace();
  private readonly process = new GaussianProcess();
  private readonly regressions = new Map<string, Regression>();
  private history: readonly LabelExample[] = [];

  get memoryBytes(): number {
    const fits = 16 * this.regressions.size * this.history.length;
    return this.space.memoryBytes + this.process.memoryBytes + fits;
  }

  /** Pauses after each few issues; it must be run to its end before anything else is asked. */
  *follow(history: readonly LabelExample[]): Generator<void> {
    const known = this.history;
    const sharedRows = (isSame: (a: LabelExample, b: LabelExample) => boolean): number => {
      const row = known.findIndex((example, at) => !history[at] || !isSame(example, history[at]));
      return row < 0 ? known.length : row;
    };
    const sameText = sharedRows((a, b) => a.features === b.features);
    for (const { features } of known.slice(sameText)) this.space.count(features, -1);
    this.process.truncate(sameText);
    for (let row = sameText; row < history.length; row += LANES) {
      const vectors = history.slice(row, row + LANES).map(({ features }) => {
        const vector = this.space.vectorOf(features);
        this.space.count(features, 1);
        return vector;
      });
      this.process.append(vectors);
      yield;
    }
    for (const [name, { forecasts, surprises }] of this.regressions) {
      const sameAnswers = sharedRows(
        (a, b) => a === b || answerFor(name, a) === answerFor(name, b),
      );
      forecasts.length = surprises.length = Math.min(forecasts.length, sameText, sameAnswers);
    }
    this.history = history;
  }

  /** The scores that the history gives, or all of it but the row `left`. */
  scoresFrom(left?: number): LabelScores {
    const regressionFor =
      left === undefined ? (name: string) => this.regressionFor(name) : this.leavingOut(left);
    return {
      past(name) {
        const { forecasts } = regressionFor(name);
        return left === undefined ? forecasts : forecasts.toSpliced(left, 1);
      },
      of: (names, features) =>
        this.process.forecast(this.space.vectorOf(features), names.map(regressionFor)),
    };
  }

  /** Nearly what `scoresFrom(left).of` gives, with no new fit of each label. */
  roughScoresWithout(left: number, names: readonly string[], features: Features): number[] {
    const regressions = names.map((name) => this.regressionFor(name));
    return this.process.forecast(this.space.vectorOf(features), regressions, left);
  }

  private leavingOut(left: number): (name: string) => Regression {
    const leaveOut = this.process.leavingOut(left);
    const regressions = new Map<string, Regression>();
    const fit = (name: string): Regression =>
      leaveOut(this.regressionFor(name), (row) => answerFor(name, this.history[row]!));
    return (name) => regressions.get(name) ?? regressions.set(name, fit(name)).get(name)!;
  }

  private regressionFor(name: string): Regression {
    const regression = this.regressions.get(name) ?? { forecasts: [], surprises: [] };
    this.regressions.set(name, regression);
    this.process.extend(regression, (row) => answerFor(name, this.history[row]!));
    return regression;
  }
}
