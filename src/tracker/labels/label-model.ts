import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { addTo, sumOf } from '../../support/collections.js';
import { LabelCalibration } from './calibration.js';
import { isTriaged, trainingSetOf, type LabelExample } from './example.js';
import { bytesOfFeatures, featuresOf } from './features.js';
import { fingerprintOf } from '../fingerprint.js';
import { NewestIssues } from '../newest-issues.js';
import { LabelScorer } from './scorer.js';
import { isRemovedTooOften } from './threshold.js';
import type { IssueClues } from '../clues.js';
import type { LabelGuess, LabelledIssue, LabelOptions } from './types.js';
import { isWorkflowLabel } from './workflow-labels.js';

export const DEFAULT_PRECISION = 0.85;
/** A fit takes the cube of this in time, and the square in memory. */
const MAX_LABELLED_ISSUES = 2000;
const DROPPED_BLOCK = 256;
const MIN_TRIAGED_ISSUES = 30;
const MAX_LABELS = 100;
const STEP_MILLISECONDS = 20;
/** A label that was removed too often rests until those removals are this many issues back. */
const RECENT_ISSUES = 200;
/** The objects and array headers around an issue's numbers. */
const OVERHEAD_PER_ISSUE = 4000;

interface Fit {
  history: LabelExample[];
  recent: LabelExample[];
  /** How often people set each label, most used first. */
  counts: Map<string, number>;
  names: string[];
  calibrations: LabelCalibration[];
}

/** One repository's labels. Its guesses depend on the issues it holds, not on the order they came in. */
export class LabelModel {
  private readonly examples = new NewestIssues<LabelExample>(MAX_LABELLED_ISSUES, DROPPED_BLOCK);
  private readonly scorer = new LabelScorer();
  private fit: Fit | undefined;

  get memoryBytes(): number {
    const bytesOf = ({ features }: LabelExample): number =>
      bytesOfFeatures(features) + OVERHEAD_PER_ISSUE;
    return this.scorer.memoryBytes + sumOf(this.examples.values(), bytesOf);
  }

  /** Adds an issue, or replaces the one with its id. */
  set(issue: LabelledIssue): void {
    const { id } = issue;
    if (this.examples.isTooOld(id)) return;
    const known = this.examples.get(id);
    const fingerprint = fingerprintOf(issue);
    const features = known?.fingerprint === fingerprint ? known.features : featuresOf(issue);
    const labels = sortedSet(issue.labels);
    // Once a person has set a label, it is theirs, whatever we did with it before.
    const ours = (names?: readonly string[]): string[] =>
      sortedSet(names).filter((name) => !labels.includes(name));
    const applied = ours(issue.applied);
    const removed = ours(issue.removed);
    const example = { id, fingerprint, features, labels, applied, removed };
    if (isDeepStrictEqual(known, example)) return;
    this.examples.set(id, example);
    this.fit = undefined;
  }

  delete(id: number): void {
    if (this.examples.delete(id)) this.fit = undefined;
  }

  /**
   * Does the fitting that the next `predict` would, which takes seconds after a large load, in steps
   * that leave the thread to other work. Nothing else may use the model until it is done.
   */
  async prepare(options: LabelOptions = {}): Promise<void> {
    const steps = this.fitting(options);
    let resumed = performance.now();
    while (!steps.next().done) {
      if (performance.now() - resumed < STEP_MILLISECONDS) continue;
      await yieldToOthers();
      resumed = performance.now();
    }
  }

  /** Every label that people here use and `allows` lets through, likeliest first. */
  predict(issue: IssueClues, options: LabelOptions = {}): LabelGuess[] {
    const { precision = DEFAULT_PRECISION } = options;
    const steps = this.fitting(options);
    let step = steps.next();
    while (!step.done) step = steps.next();
    const { history, recent, names, calibrations } = step.value;
    if (names.length === 0) return [];
    const features = featuresOf(issue);
    const scores = this.scorer.scores(names, features);
    const knowsEnough = history.filter(isTriaged).length >= MIN_TRIAGED_ISSUES;
    return calibrations
      .map((calibration, index) => {
        const probability = calibration.probability(scores, features);
        const name = names[index]!;
        const confident =
          knowsEnough &&
          probability > calibration.threshold(precision) &&
          !isRemovedTooOften(name, precision, recent);
        return { name, probability, confident };
      })
      .sort((a, b) => b.probability - a.probability);
  }

  private *fitting(options: LabelOptions): Generator<void, Fit> {
    const { allows = (name) => !isWorkflowLabel(name) } = options;
    const fit = (this.fit ??= yield* this.refit());
    const { history, counts } = fit;
    const names = [...counts.keys()].filter((name) => allows(name)).slice(0, MAX_LABELS);
    if (isDeepStrictEqual(fit.names, names)) return fit;
    const byLabel: (readonly number[])[] = [];
    for (const name of names) {
      byLabel.push(this.scorer.pastScores(name));
      yield;
    }
    const calibrations: LabelCalibration[] = [];
    for (const index of names.keys()) {
      calibrations.push(new LabelCalibration(index, names, history, byLabel, counts));
      yield;
    }
    return Object.assign(fit, { names, calibrations });
  }

  private *refit(): Generator<void, Fit> {
    const examples = this.examples.values().sort((a, b) => a.id - b.id);
    const history = trainingSetOf(examples);
    yield* this.scorer.follow(history);
    const counts = new Map<string, number>();
    for (const name of history.flatMap(({ labels }) => labels)) addTo(counts, name, 1);
    const recent = examples.slice(-RECENT_ISSUES);
    const mostUsed = new Map([...counts].sort((a, b) => b[1] - a[1]));
    return { history, recent, counts: mostUsed, names: [], calibrations: [] };
  }
}

function sortedSet(names: readonly string[] = []): string[] {
  return [...new Set(names)].sort();
}
