import { expect, it } from 'vitest';
import { tokenClient } from '../../src/github/client.js';
import { useGitHub } from '../support/github/setting.js';

const setting = useGitHub();

it("knows whose token it has, and that a workflow's is nobody's", async () => {
  const { github, repo } = setting;
  expect(await tokenClient(github.host, github.issueToken('ada')).login()).toBe('ada');
  expect(await tokenClient(github.host, github.actionsToken(repo)).login()).toBeUndefined();
});

it.each([
  ['write', true],
  ['read', false],
] as const)('knows whether an account that may %s may triage', async (role, mayTriage) => {
  const { github, repo } = setting;
  repo.collaborators.set('ada', role);
  const client = tokenClient(github.host, github.issueToken('ada'));
  expect((await client.repositoryByName(repo.fullName)).info.mayTriage).toBe(mayTriage);
});
