import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { CasePrediction } from '../../../src/eval/files/result.js';
import { evaluateLabels } from '../../../src/eval/labels/evaluate-labels.js';
import { reportFromEval } from '../../../src/web/report/from-eval.js';
import { summarise } from '../../../src/web/report/summary.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';

const directory = temporaryDirectory();

function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

function prediction(repo: string, answer: string[], probability = 0.7): CasePrediction {
  const files = [{ path: 'a.ts', probability }];
  const worthShowing = answer.length > 0;
  return {
    id: 1,
    repo,
    title: 'Crash',
    createdAt: '2024-05-31T12:00:00Z',
    files,
    confidence: 0.7,
    worthShowing,
    answer,
  };
}

const text = JSON.stringify({
  predictions: [prediction('acme/app', ['a.ts']), prediction('acme/lib', [])],
});
const run = saved('run.json', text);

it('counts a case without an answer as a miss, as the evaluation does', () => {
  expect(summarise(reportFromEval([run]))).toMatchObject({
    top10: { count: 1, of: 2 },
    silent: { count: 1 },
  });
  expect(summarise(reportFromEval([run], 'acme/app')).top10).toMatchObject({ count: 1, of: 1 });
});

it('reads a result that PowerShell redirected as UTF-16', () => {
  const wide = saved('wide.json', Buffer.from(`\ufeff${text}`, 'utf16le'));
  expect(reportFromEval([wide])).toEqual(reportFromEval([run]));
});

it('draws no calibration for a ranker without probabilities', () => {
  const baseline = saved(
    'bm25.json',
    JSON.stringify({ predictions: [prediction('a/b', ['a.ts'], 0)] }),
  );
  expect(summarise(reportFromEval([baseline])).calibration).toEqual([]);
});

it('takes label precision from an evaluation of labels', async () => {
  const rows = Array.from({ length: 210 }, (_, at) => ({
    repo: 'acme/app',
    title: at % 2 ? `Crash with a segfault in step ${at}` : `Please document option ${at}`,
    body: null,
    labels: [at % 2 || at === 200 ? 'bug' : 'docs'],
    split: at < 200 ? ('train' as const) : ('test' as const),
  }));
  const labels = saved('labels.json', JSON.stringify((await evaluateLabels(rows)).summary));
  expect(reportFromEval([run, labels]).labels).toEqual([
    { name: 'acme/app', applied: 10, right: 9 },
  ]);
});

it('writes the page', async () => {
  const out = join(directory, 'new', 'page.html');
  expect(await hunch(['report', '--eval', run, '--out', out])).toMatchObject({
    code: 0,
    stdout: `Wrote ${out}\n`,
  });
  expect(readFileSync(out, 'utf8')).toContain('Hunch on 2 repositories');
});

it.each([
  [[join(directory, 'missing.json')], /does not exist/],
  [[saved('out.jsonl', '{"id":1}\n{"id":2}\n')], /not what --out writes/],
  [[run, '--repo', 'acme/none'], /no cases of "acme\/none"/],
  [[run, '--out', run], /would overwrite/],
])('refuses bad input %# in one line', async (args, message) => {
  const { code, stderr } = await hunch(['report', '--eval', ...args]);
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
  expect(readFileSync(run, 'utf8')).toBe(text);
});
