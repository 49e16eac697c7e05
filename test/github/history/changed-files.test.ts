import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { GitRepository } from '../../../src/git/repository.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { useGitHub } from '../../support/github/setting.js';

const setting = useGitHub();
const LINES = Array.from({ length: 20 }, (_, at) => `line ${at}\n`).join('');

function cloneWith(...options: string[]) {
  const { git } = setting.repo;
  const directory = temporaryDirectory();
  git.git('config', 'uploadpack.allowFilter', 'true');
  execFileSync('git', ['clone', '-q', '--bare', ...options, `file://${git.directory}`, directory]);
  return () => GitRepository.open(directory);
}

function closeByCommit(files: Record<string, string | null>) {
  const { number } = setting.repo.addIssue({ title: 'Crash' });
  return setting.repo.push(files, { message: `Fixes #${number}` });
}

async function read(options: object) {
  const { issues } = await (await setting.open()).readHistory(options);
  const diffs = setting.github.calls
    .splice(0)
    .filter(({ path }) => /\/(commits|pulls)\//.test(path));
  return {
    fixes: issues.map(({ fix, unreadFix }) => fix?.paths ?? unreadFix),
    calls: diffs.length,
  };
}

test('git gives the files that GitHub gives, for no call', async () => {
  const { repo } = setting;
  repo.push({ 'old name.py': LINES, 'ü.py': `ü\n${LINES.toUpperCase()}` });
  closeByCommit({ 'old name.py': null, 'new.py': `${LINES}more\n`, 'src/writer.py': null });
  closeByCommit(Object.fromEntries(Array.from({ length: 31 }, (_, at) => [`f${at}`, 'a'])));
  repo.addIssue({ title: 'Hang' });
  const commits = [{ 'ü.py': null, 'u.py': `ü\n${LINES.toUpperCase()}` }, { 'src/parser.py': 'b' }];
  const pull = repo.openPullRequest({ commits, body: 'Fixes #3' });
  repo.push({ 'README.md': 'Meanwhile' }, { message: 'Add a README' });
  pull.merge('rebase');
  const fixes = [['old name.py', 'src/writer.py'], [], ['src/parser.py', 'ü.py']];
  expect(await read({})).toEqual({ fixes, calls: 3 });
  expect(await read({ clone: cloneWith() })).toEqual({ fixes, calls: 0 });
});

test('GitHub is asked for what a shallow and outdated clone lacks', async () => {
  closeByCommit({ a: '1' });
  closeByCommit({ b: '2' });
  const clone = cloneWith('--depth=2');
  closeByCommit({ c: '3' });
  expect(await read({ clone })).toEqual({ fixes: [['a'], ['b'], ['c']], calls: 2 });
  expect(await read({ clone, needsBase: true })).toEqual({
    fixes: ['base-missing', ['b'], ['c']],
    calls: 1,
  });
});

test('a clone without blobs needs GitHub only for a file that was renamed and edited', async () => {
  closeByCommit({ 'old.py': LINES });
  closeByCommit({ 'old.py': null, 'new.py': `${LINES}more\n` });
  expect(await read({ clone: cloneWith('--filter=blob:none') })).toEqual({
    fixes: [['old.py'], ['old.py']],
    calls: 1,
  });
});

test('a diff that GitHub refuses costs that fix alone', async () => {
  const { repo } = setting;
  repo.slowDiffs.add(closeByCommit({ a: '1' }));
  closeByCommit({ b: '2' });
  repo.addIssue({ title: 'Hang' });
  const renaming = repo.mergePullRequest({ files: { a: null, c: '1' }, body: 'Fixes #3' });
  repo.slowDiffs.add(renaming.mergeCommit!);
  expect((await read({})).fixes).toEqual(['refused', ['b'], 'refused']);
});
