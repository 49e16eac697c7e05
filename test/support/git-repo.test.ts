import { expect, it } from 'vitest';
import { type FileContent, TestRepo } from './git-repo.js';

const CHANGES: Record<string, FileContent>[] = [
  {
    'a/b/c.py': '1',
    'a.py': '',
    'a-b': Buffer.from([0, 255]),
    '文 "\n': '2',
    link: { symlink: 'a' },
  },
  {
    'a/b/c.py': null,
    'a.py/inner': '3',
    'a-b/absent': null,
    module: { submodule: 'f'.repeat(40) },
  },
  { 'a.py': '4', link: null },
  {},
];

it('writes the commits that git would', () => {
  const [written, imported] = [new TestRepo(), new TestRepo()];
  // Git imports a commit of many files, and those that follow it.
  const absent = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`absent${at}`, null]));
  for (const files of CHANGES) {
    const options = { author: 'Zoë', message: 'Subject\n\nBody' };
    expect(written.commit(files, options)).toBe(imported.commit({ ...absent, ...files }, options));
  }
  expect(written.git('fsck', '--strict', '--no-progress')).toBe('');
  expect(written.git('rev-parse', 'HEAD')).toBe(written.head);
});
