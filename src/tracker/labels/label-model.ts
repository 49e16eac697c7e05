import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { sumOf } from '../../support/collections.js';
import { LabelCalibration } from './calibration.js';
import { isLabelled, labelCountsOf, type LabelExample } from './example.js';
import { bytesOfFeatures, type Features, featuresOf } from './features.js';
import { fingerprintOf } from '../fingerprint.js';
import { NewestIssues } from '../newest-issues.js';
import { rulesOut } from './rivals.js';
import { LabelScorer, type LabelScores } from './scorer.js';
import { isRemovedTooOften, lowestThresholdFor } from './threshold.js';
import { awaitsTriage, MIN_LABELLED_ISSUES, trainingSetOf } from './training-set.js';
import type { IssueClues } from '../clues.js';
import type { LabelGuess, LabelledIssue, LabelOptions } from './types.js';
import { isWorkflowLabel } from './workflow-labels.js';

export const DEFAULT_PRECISION = 0.85;
/** A fit takes the cube of this in time, and the square in memory. */
const MAX_LABELLED_ISSUES = 2000;
const DROPPED_BLOCK = 256;
/** Issues that await triage are held apart, so that a backlog pushes no triaged one out. */
const MAX_BACKLOG_ISSUES = 768;
const MAX_LABELS = 100;
/** Far more than a rough guess is off by. */
const ROUGH_MARGIN = 0.15;
const STEP_MILLISECONDS = 20;
/** A label that was removed too often rests until those removals are this many issues back. */
const RECENT_ISSUES = 200;
/** The objects and array headers around an issue's numbers. */
const OVERHEAD_PER_ISSUE = 4000;

interface Fit {
  history: LabelExample[];
  scores: LabelScores;
  counts: Map<string, number>;
  names: string[];
  calibrations: LabelCalibration[];
}

/** One repository's labels. Its guesses depend on the issues it holds, not on the order they came in. */
export class LabelModel {
  private readonly examples = new NewestIssues<LabelExample>(MAX_LABELLED_ISSUES, DROPPED_BLOCK);
  private readonly backlog = new NewestIssues<LabelExample>(MAX_BACKLOG_ISSUES, DROPPED_BLOCK);
  private readonly scorer = new LabelScorer();
  private fit = fitOf([], this.scorer.scoresFrom());
  /** Every issue, oldest first. Absent while the fit is behind. */
  private ordered: LabelExample[] | undefined;

  get memoryBytes(): number {
    const bytesOf = ({ features }: LabelExample): number =>
      bytesOfFeatures(features) + OVERHEAD_PER_ISSUE;
    const held = [...this.examples.values(), ...this.backlog.values()];
    return this.scorer.memoryBytes + sumOf(held, bytesOf);
  }

  /** Adds an issue, or replaces the one with its id. */
  set(issue: LabelledIssue): void {
    const { id, isOpen = false, createdAt = 0, closedAt } = issue;
    if (this.examples.isTooOld(id)) return;
    const known = this.examples.get(id) ?? this.backlog.get(id);
    const fingerprint = fingerprintOf(issue);
    const features = known?.fingerprint === fingerprint ? known.features : featuresOf(issue);
    const labels = sortedSet(issue.labels);
    // Once a person has set a label, it is theirs, whatever we did with it before.
    const ours = (names?: readonly string[]): string[] =>
      sortedSet(names).filter((name) => !labels.includes(name));
    const applied = ours(issue.applied);
    const removed = ours(issue.removed);
    const automatic = issue.automatic && sortedSet(issue.automatic);
    const example = {
      ...{ id, fingerprint, features, isOpen, createdAt, closedAt },
      ...{ labels, automatic, applied, removed },
    };
    if (isDeepStrictEqual(known, example)) return;
    this.delete(id);
    const store = awaitsTriage(example) ? this.backlog : this.examples;
    if (!store.isTooOld(id)) store.set(id, example);
    this.ordered = undefined;
  }

  delete(id: number): void {
    if (this.examples.delete(id) || this.backlog.delete(id)) this.ordered = undefined;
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

  /**
   * Every label that people here use and `allows` lets through, likeliest first. An issue that the
   * model holds, by its `id`, has no part in its own prediction. If it lacks no label beyond those
   * `onIssue`, its guesses are rough, and none is confident.
   */
  predict(issue: IssueClues & { id?: number }, options: LabelOptions = {}): LabelGuess[] {
    const { precision = DEFAULT_PRECISION, onIssue = [] } = options;
    const features = featuresOf(issue);
    const rough = options.onIssue && this.roughGuesses(issue.id, features, options);
    const isOutOfQuestion = ({ name, probability }: LabelGuess): boolean =>
      probability + ROUGH_MARGIN < lowestThresholdFor(precision) || onIssue.includes(name);
    if (rough?.every(isOutOfQuestion)) return rough;
    const fit = finished(this.fitting(options, issue.id));
    const { history, counts, names, calibrations } = fit;
    if (names.length === 0) return [];
    const scores = fit.scores.of(names, features);
    const recent = this.ordered!.filter(({ id }) => id !== issue.id).slice(-RECENT_ISSUES);
    const knowsEnough = history.filter(isLabelled).length >= MIN_LABELLED_ISSUES;
    return calibrations
      .map((calibration, index) => {
        const probability = calibration.probability(scores, features);
        const name = names[index]!;
        const confident =
          knowsEnough &&
          calibration.clears(probability, precision) &&
          !isRemovedTooOften(name, precision, recent) &&
          !onIssue.some((present) => rulesOut(present, name, history, counts));
        return { name, probability, confident };
      })
      .sort((a, b) => b.probability - a.probability);
  }

  /**
   * An issue that taught the model needs a fit of its own, and most such issues have their labels
   * already. These guesses, from the calibration of all issues, tell cheaply whether it lacks one.
   */
  private roughGuesses(
    id: number | undefined,
    features: Features,
    options: LabelOptions,
  ): LabelGuess[] | undefined {
    const { history, names, calibrations } = finished(this.fitting(options));
    const row = history.findIndex((example) => example.id === id);
    if (row < 0) return undefined;
    const scores = this.scorer.roughScoresWithout(row, names, features);
    return names
      .map((name, at) => {
        const probability = calibrations[at]!.probability(scores, features);
        return { name, probability, confident: false };
      })
      .sort((a, b) => b.probability - a.probability);
  }

  /** With `askedId`, the fit is of all issues but that one. */
  private *fitting(options: LabelOptions, askedId?: number): Generator<void, Fit> {
    const { allows = (name) => !isWorkflowLabel(name) } = options;
    const whole = yield* this.refit();
    const row = whole.history.findIndex(({ id }) => id === askedId);
    const fit =
      row < 0 ? whole : fitOf(whole.history.toSpliced(row, 1), this.scorer.scoresFrom(row));
    const { history, counts } = fit;
    const names = [...counts.keys()].filter((name) => allows(name)).slice(0, MAX_LABELS);
    if (isDeepStrictEqual(fit.names, names)) return fit;
    const byLabel: (readonly number[])[] = [];
    for (const name of names) {
      byLabel.push(fit.scores.past(name));
      yield;
    }
    const calibrations = names.map(
      (_, index) => new LabelCalibration(index, names, history, byLabel, counts),
    );
    return Object.assign(fit, { names, calibrations });
  }

  /** An issue that teaches nothing, as most new ones do not, leaves the fit as it is. */
  private *refit(): Generator<void, Fit> {
    if (this.ordered) return this.fit;
    const ordered = [...this.examples.values(), ...this.backlog.values()];
    const history = trainingSetOf(ordered.sort((a, b) => a.id - b.id));
    const known = this.fit.history;
    if (history.length !== known.length || history.some((example, row) => example !== known[row])) {
      yield* this.scorer.follow(history);
      this.fit = fitOf(history, this.scorer.scoresFrom());
    }
    this.ordered = ordered;
    return this.fit;
  }
}

function finished<Result>(steps: Generator<void, Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

function fitOf(history: LabelExample[], scores: LabelScores): Fit {
  return { history, scores, counts: labelCountsOf(history), names: [], calibrations: [] };
}

function sortedSet(names: readonly string[] = []): string[] {
  return [...new Set(names)].sort();
}
