import { hasName } from '../../triage/policy.js';
import { areaUnderCurve, calibrationOf } from '../calibration.js';
import { ranksIn } from '../files/metrics.js';
import { mean } from '../labels/ratios.js';
import type { TrackerMetrics, TrackerPrediction } from './result.js';

function shareOf<Item>(items: readonly Item[], holds: (item: Item) => boolean): number | null {
  return mean(items.map((item) => Number(holds(item))));
}

function hitsWithin(count: number): (prediction: TrackerPrediction) => boolean {
  return ({ files, answer }) =>
    ranksIn(
      files.map(({ path }) => path),
      answer,
    ).some((rank) => rank <= count);
}

export function trackerMetrics(predictions: readonly TrackerPrediction[]): TrackerMetrics {
  const fixed = predictions.filter(({ outcome }) => outcome === 'fixed');
  const unfixed = predictions.filter(({ outcome }) => ['unfixed', 'duplicate'].includes(outcome));
  const scored = [...fixed, ...unfixed];
  const answered = fixed.filter(({ listed, answer }) => listed && answer.length > 0);
  const chances = scored.map(({ fixChance, outcome }) => ({
    probability: fixChance,
    isRight: outcome === 'fixed',
  }));
  return {
    issues: predictions.length,
    fixed: fixed.length,
    unfixed: unfixed.length,
    fixedListed: shareOf(fixed, ({ listed }) => listed),
    unfixedSilent: shareOf(unfixed, ({ listed }) => !listed),
    hits: {
      'hit@1': shareOf(answered, hitsWithin(1)),
      'hit@3': shareOf(answered, hitsWithin(3)),
      'hit@10': shareOf(answered, hitsWithin(10)),
    },
    tablesRight: shareOf(
      scored.filter(({ listed }) => listed),
      hitsWithin(10),
    ),
    topFile: calibrationOf(
      answered.map((each) => ({
        probability: each.files[0]!.probability,
        isRight: hitsWithin(1)(each),
      })),
    ),
    fixChance: { auc: areaUnderCurve(chances), ...calibrationOf(chances) },
    labels: labelMetrics(predictions),
    duplicates: duplicateMetrics(predictions),
  };
}

function labelMetrics(predictions: readonly TrackerPrediction[]): TrackerMetrics['labels'] {
  const applied = predictions.flatMap(({ labels, finalLabels }) =>
    labels.map(({ name, probability }) => ({ probability, isRight: hasName(finalLabels, name) })),
  );
  return {
    applied: applied.length,
    precision: shareOf(applied, ({ isRight }) => isRight),
    coverage: shareOf(predictions, ({ labels }) => labels.length > 0),
    ...calibrationOf(applied),
  };
}

function duplicateMetrics(predictions: readonly TrackerPrediction[]): TrackerMetrics['duplicates'] {
  const verdictOf = ({ related }: TrackerPrediction): TrackerPrediction['related'][0] | undefined =>
    related.find(({ isDuplicate }) => isDuplicate);
  const verdicts = predictions.flatMap((prediction) => verdictOf(prediction) ?? []);
  const known = predictions.filter(({ hasEarlierDuplicate }) => hasEarlierDuplicate);
  const shown = predictions.flatMap(({ related }) => related);
  return {
    known: known.length,
    verdicts: verdicts.length,
    precision: shareOf(verdicts, ({ isSame }) => isSame),
    recall: shareOf(known, (prediction) => verdictOf(prediction)?.isSame ?? false),
    ...calibrationOf(shown.map(({ probability, isSame }) => ({ probability, isRight: isSame }))),
  };
}
