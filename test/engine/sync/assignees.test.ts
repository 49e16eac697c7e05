import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readIssueRows } from '../../../src/engine/sync/issue-rows.js';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { crashIn, FILES } from '../../support/behaviour.js';
import { userSettings, withEngine } from '../../support/engine.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { FakeGitHub } from '../../support/github/index.js';

it('follows who is assigned on GitHub', async () => {
  const github = await FakeGitHub.start();
  onTestFinished(() => github.stop());
  const issue = github.createRepository('acme/widgets', { files: FILES }).addIssue(crashIn('auth'));
  const settings = userSettings(github);
  const synced = async () => {
    await syncTracker('acme/widgets', settings);
    return withEngine('acme/widgets', settings, async (engine) => {
      return (await (await engine.tracker())!.facts.issues.get(1))!.assignees;
    });
  };
  issue.assign('maintainer');
  expect(await synced()).toEqual(['maintainer']);
  issue.unassign('maintainer');
  expect(await synced()).toBeUndefined();
});

it('reads assignees from a file, as logins or as gh prints them', () => {
  const file = join(temporaryDirectory(), 'issues.json');
  const row = { number: 1, title: 'Crash', createdAt: '2024-01-01T00:00:00Z' };
  writeFileSync(file, JSON.stringify([{ ...row, assignees: ['first', { login: 'second' }] }]));
  expect(readIssueRows(file)[0]!.issue.assignees).toEqual(['first', 'second']);
});
