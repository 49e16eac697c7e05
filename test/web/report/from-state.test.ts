import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { openDatabase } from '../../../src/state/database/open.js';
import { Facts } from '../../../src/state/facts/facts.js';
import type { LabelRecord } from '../../../src/state/facts/types.js';
import { describeWeights } from '../../../src/rank/weights.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';

const directory = temporaryDirectory();
const options = { cwd: directory, env: { HUNCH_DATA_DIR: directory, GHE_HOST: 'git.example.com' } };
const weight = describeWeights()[0]!;

interface Story {
  repositoryId: number;
  shown?: boolean;
  changed?: string;
  replayed?: boolean;
  label?: Omit<LabelRecord, 'label'>;
}

const stories: Story[] = [
  { repositoryId: 1, shown: true, changed: 'first.ts', label: { ours: true, removed: false } },
  { repositoryId: 1, shown: true, changed: 'second.ts', label: { ours: true, removed: true } },
  { repositoryId: 1, changed: 'other.ts', label: { ours: false, removed: true } },
  { repositoryId: 1 },
  { repositoryId: 1, shown: true, changed: 'first.ts', replayed: true },
  { repositoryId: 2, shown: true, changed: 'first.ts' },
];

async function tell(facts: Facts, story: Story, issue: number): Promise<void> {
  const { issues, predictions, fixes } = facts.of(story.repositoryId);
  const labelRecords = story.label ? [{ label: 'bug', ...story.label }] : [];
  const text = { title: `Title ${issue}`, body: null, author: null, labels: [], labelRecords };
  await issues.save({ number: issue, ...text, state: 'open', createdAt: 0, updatedAt: 0 });
  const files = ['first.ts', 'second.ts'].map((path) => ({ path, probability: 0.4 }));
  const prediction = {
    issue,
    commit: 'a',
    files,
    confidence: 0.8,
    worthShowing: true,
    createdAt: 0,
  };
  await predictions.addFirst(prediction, new Uint8Array(1));
  if (story.shown) await predictions.markShown(issue);
  if (!story.changed) return;
  const paths = [story.changed];
  await fixes.add(
    {
      issue,
      commit: 'b',
      baseCommit: 'a',
      pull: null,
      changedPaths: paths,
      files: paths,
      landedAt: issue,
    },
    {
      scored: !story.replayed,
      teach: () => ({ version: 1, fixes: 1, features: { [weight.name]: [0.5, 0.04] } }),
    },
  );
}

beforeAll(async () => {
  const database = await openDatabase({ dataDirectory: directory });
  const facts = new Facts(database);
  await facts.repositories.save({ id: 1, installationId: 1, fullName: 'acme/app' }, 0);
  await facts.repositories.save({ id: 2, installationId: 1, fullName: 'acme/lib' }, 0);
  for (const [index, story] of stories.entries()) await tell(facts, story, index + 1);
  await database.destroy();
});

it("reports one repository's real first predictions, labels and weights", async () => {
  const summary = JSON.parse(
    (await hunch(['report', '--repo', 'Acme/App', '--json'], options)).stdout,
  );
  expect(summary).toMatchObject({
    subject: 'acme/app',
    top1: { count: 1, of: 3 },
    top10: { count: 2, of: 3 },
    top10WhenShown: { count: 2, of: 2 },
    silent: { count: 2, of: 5 },
    labels: [{ name: 'bug', count: 1, of: 2 }],
  });
  expect(summary.weights).toContainEqual({ ...weight, mean: weight.mean + 0.5, deviation: 0.2 });
  const page = readFileSync(join(directory, 'hunch-report.html'), 'utf8');
  expect(page).toContain('https://git.example.com/acme/app/issues/3');
  expect(page).not.toContain('acme/lib');
});

it('pools all repositories by default', async () => {
  const { stdout } = await hunch(['report', '--out', 'all.html', '--json'], options);
  expect(JSON.parse(stdout)).toMatchObject({
    subject: '2 repositories',
    top10: { count: 3, of: 4 },
  });
});

it.each([
  [['--repo', 'acme/none'], options, /does not serve "acme\/none"/],
  [['--out', directory], options, /Cannot write/],
  [[], {}, /There is no state/],
])('refuses %j in one line', async (args, settings, message) => {
  const { code, stderr } = await hunch(['report', ...args], settings);
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
});
