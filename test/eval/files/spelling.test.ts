import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { GitRepository } from '../../../src/git/repository.js';
import type { Case } from '../../../src/mine/cases.js';
import { spelledAsIn } from '../../../src/git/spelling.js';
import { writeCases } from '../../support/bookshop.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory, TestRepo } from '../../support/git-repo.js';

const [composed, decomposed] = ['NFC', 'NFD'].map((form) => (path: string) => path.normalize(form));
const repos = temporaryDirectory();
mkdirSync(join(repos, 'acme__shop'));
const repo = new TestRepo(join(repos, 'acme__shop'));
const base_commit = repo.commit({
  [composed('café.py')]: 'def brew(): pass\n',
  [decomposed('crème.py')]: 'def whip(): pass\n',
  [composed('tests/thé.py')]: '',
  [composed('twïn.py')]: '',
  [decomposed('twïn.py')]: '',
});

it("counts a hit whichever way an answer's accents are spelled", async () => {
  const common = { repo: 'acme/shop', created_at: '2024-02-01', base_commit };
  const cases = writeCases([
    { ...common, id: 1, title: '`brew` fails', files: [decomposed('café.py')] },
    { ...common, id: 2, title: '`whip` fails', files: [composed('crème.py')] },
  ]);
  const { stdout } = await hunch(['eval', '--cases', cases, '--repos', repos, '--json']);
  expect(JSON.parse(stdout).metrics).toMatchObject({ 'hit@1': 1 });
});

it('respells tests too, and leaves a path that is in the tree as it is, or not at all', async () => {
  const files = [composed('twïn.py'), decomposed('twïn.py'), decomposed('gône.py')];
  const item = { base_commit, files, test_files: [decomposed('tests/thé.py')] } as Case;
  expect(await spelledAsIn(await GitRepository.open(repo.directory), item)).toMatchObject({
    files,
    test_files: [composed('tests/thé.py')],
  });
});
