import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { trackerMetrics } from '../../../src/eval/tracker/metrics.js';
import { reportFromEval } from '../../../src/web/report/from-eval.js';
import { reportPage } from '../../../src/web/report/page.js';
import { summarise } from '../../../src/web/report/summary.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { trackerPrediction, trackerPredictions } from '../../support/report.js';

function saved(result: object) {
  const file = join(temporaryDirectory(), 'run.json');
  writeFileSync(file, JSON.stringify(result));
  return file;
}

const runOf = (predictions: object[]) => saved({ task: 'tracker', predictions });

function textsOf(predictions: object[], selector: string) {
  const page = reportPage(reportFromEval([runOf(predictions)], undefined, 'https://git.example'));
  return [...parseHTML(page).document.querySelectorAll(selector)].map(
    (each) => each.getAttribute('href') ?? each.textContent!.replace(/\s+/g, ' ').trim(),
  );
}

it("gives the evaluation's own figures, for the repository that is chosen", () => {
  const own = trackerPredictions(210);
  const run = runOf([...own, trackerPrediction(1, { repo: 'acme/other' })]);
  const { overall, laterHalf } = summarise(reportFromEval([run], 'acme/app')).trial!;
  for (const [rates, metrics] of [
    [overall, trackerMetrics(own)],
    [laterHalf, trackerMetrics(own.slice(105))],
  ] as const) {
    const expected = {
      fixedListed: metrics.fixedListed,
      unfixedSilent: metrics.unfixedSilent,
      top1: metrics.hits['hit@1'],
      top10: metrics.hits['hit@10'],
      tablesRight: metrics.tablesRight,
      labelsRight: metrics.labels.precision,
      labelled: metrics.labels.coverage,
      duplicatesRight: metrics.duplicates.precision,
      duplicatesFound: metrics.duplicates.recall,
    };
    for (const [name, share] of Object.entries(expected)) {
      expect([name, share! > 0 && share! < 1]).toEqual([name, true]);
      expect(rates[name].rate, name).toBeCloseTo(share!, 10);
    }
  }
});

it('checks the fix chance on fixed and unfixed issues alone', () => {
  const outcomes = ['fixed', 'unfixed', 'duplicate', 'unclear', 'open'] as const;
  const run = runOf(
    outcomes.map((outcome, at) => trackerPrediction(at, { outcome, fixChance: 0.5 })),
  );
  expect(summarise(reportFromEval([run])).trial!.fixChance).toMatchObject([
    { predicted: 0.5, count: 1, of: 3 },
  ]);
});

it('shows what would have been said, newest first', () => {
  const predictions = [
    trackerPrediction(1, { title: 'Crash <b>', labels: [{ name: 'Bug', probability: 0.9 }] }),
    trackerPrediction(2, {
      outcome: 'duplicate',
      answer: [],
      listed: false,
      silence: 'it reads like a question',
      labels: [{ name: 'docs', probability: 0.9 }],
      related: [{ id: 1, probability: 0.8, isDuplicate: true, isSame: true }],
    }),
  ];
  expect(textsOf(predictions, '.preview dd')).toEqual([
    'none (it reads like a question)',
    'docs ✗',
    '#1 Crash <b> (likely duplicate) ✓',
    'f1 50% ✓, f2 25%, f3 13%',
    'Bug ✓',
  ]);
  expect(textsOf(predictions, '.preview a')[0]).toBe('https://git.example/acme/app/issues/2');
});

it("takes a related issue's title from its own tracker", () => {
  const related = [{ id: 1, probability: 0.2, isDuplicate: false, isSame: false }];
  const predictions = [
    trackerPrediction(1, { title: 'Ours' }),
    trackerPrediction(2, { related }),
    trackerPrediction(1, { title: 'Theirs', repo: 'acme/other' }),
  ];
  expect(textsOf(predictions, '.preview dd')).toContain('#1 Ours');
});

it('makes sense of a tracker in which nothing has closed', () => {
  const [text] = textsOf([trackerPrediction(1, { outcome: 'open', answer: [] })], 'body');
  expect(text).not.toMatch(/NaN|undefined|Infinity|false/);
  expect(text).toContain('This needs an issue that has closed.');
});

it('points from a result for files to the commands that show the rest, and pools it with no trial', () => {
  const files = saved({ predictions: [{ ...trackerPrediction(1), worthShowing: true }] });
  expect(reportPage(reportFromEval([files]))).toMatch(
    /hunch mine --all.*hunch eval --task tracker/,
  );
  expect(() => reportFromEval([files, runOf([trackerPrediction(1)])])).toThrow(/cannot be pooled/);
});
