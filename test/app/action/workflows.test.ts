import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagedFile } from '../../../src/support/package.js';

const read = (path: string) => readFileSync(packagedFile(path), 'utf8');
const documented = [...read('docs/action.md').matchAll(/^```yaml\n([^]*?)^```/gm)].map(([, text]) =>
  parse(text!),
);

test('the documented set-up answers issues once GitHub has disabled what has a schedule', () => {
  const left = documented.filter(({ on }) => !('schedule' in on));
  expect(left.flatMap(({ on }) => Object.keys(on))).toEqual(['issues', 'issue_comment']);
});

test('the documented jobs take turns, and outlast the time limit', () => {
  const limit = Number(parse(read('action.yml')).inputs['time-limit'].default);
  const job = { concurrency: 'hunch', 'timeout-minutes': limit + 10 };
  expect(documented.flatMap(({ jobs }) => Object.values(jobs))).toMatchObject([job, job]);
});

test('no action is of a version that was built on Node 20', () => {
  const used = ['action.yml', '.github/workflows/ci.yml'].flatMap((path) => [
    ...read(path).matchAll(/uses: actions\/\S+@v(\d+)/g),
  ]);
  expect(Math.min(...used.map(([, major]) => Number(major)))).toBeGreaterThanOrEqual(5);
});
