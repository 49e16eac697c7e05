import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readIssueRows } from '../../../src/engine/sync/issue-rows.js';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { crashIn, FILES } from '../../support/behaviour.js';
import { repoWith } from '../../support/corpus.js';
import { fileWith, jsonLines, userSettings, withEngine } from '../../support/engine.js';

const OPENED = '2024-01-01T00:00:00Z';
const CLOSED = '2024-02-01T00:00:00Z';
const line = (issue_number: number, more = {}) => ({
  issue_number,
  title: 'Crash',
  created_at: OPENED,
  ...more,
});
const fromGh = (number: number, more = {}) => ({
  number,
  title: 'Crash',
  createdAt: OPENED,
  ...more,
});
const read = (row: object) => readIssueRows(fileWith(JSON.stringify([row])))[0]?.issue;

describe('a row', () => {
  it('reads the same as a JSON line and from gh', () => {
    const own = line(7, {
      body: 'Text',
      author: 'ada',
      labels: ['bug'],
      closed_at: CLOSED,
      repo: 'a/b',
    });
    const author = { login: 'ada', is_bot: false };
    const gh = fromGh(7, { body: 'Text', author, labels: [{ name: 'bug' }], closedAt: CLOSED });
    expect(read(gh)).toEqual(read(own));
    expect(read(own)).toMatchObject({
      number: 7,
      author: 'ada',
      labels: ['bug'],
      state: 'completed',
    });
  });

  it.each([
    [line(1), 'open'],
    [line(1, { closed_at: CLOSED, outcome: 'unfixed' }), 'not_planned'],
    [line(1, { closed_at: CLOSED, outcome: 'duplicate' }), 'duplicate'],
    [fromGh(1, { closedAt: '0001-01-01T00:00:00Z' }), 'open'],
    [fromGh(1, { state: 'OPEN', stateReason: 'REOPENED', closedAt: CLOSED }), 'open'],
    [fromGh(1, { state: 'CLOSED', stateReason: '' }), 'completed'],
    [fromGh(1, { state: 'CLOSED', stateReason: 'NOT_PLANNED' }), 'not_planned'],
    [fromGh(1, { pull_request: {} }), undefined],
  ])('%j is %s', (row, state) => expect(read(row)?.state).toBe(state));

  it.each([
    [{ number: 1, title: 'Crash' }, /"created_at" is missing.*--json number,title/],
    [fromGh(1, { createdAt: '01/02/2024' }), /"created_at": expected a date/],
    [line(0), /"issue_number"/],
    [line(1, { fix_commits: ['](x)'] }), /expected a commit id/],
  ])('%j is refused with its cause', (row, cause) => expect(() => read(row)).toThrow(cause));
});

describe('a file', () => {
  const repo = repoWith(FILES);
  const base = repo.head;
  const byKeyword = repo.commit(
    { 'src/auth.py': '# mended\n' },
    { message: 'Salt it\n\nFixes #1' },
  );
  repo.commit(
    { 'src/cache.py': '# mended\n', 'tests/test_cache.py': '' },
    { message: 'Evict (#9)' },
  );
  const similar = async (settings = userSettings(), issuesFile?: string) => {
    const found = await withEngine(
      repo.directory,
      settings,
      (engine) => engine.similarIssues(crashIn('auth')),
      { issuesFile },
    );
    return found?.issues.toSorted((a, b) => a.number - b.number);
  };
  const numbers = async (...args: Parameters<typeof similar>) =>
    (await similar(...args))?.map(({ number }) => number);

  it('from gh gets its fixes from git', async () => {
    const settings = userSettings();
    const rows = [
      fromGh(1, { ...crashIn('auth'), state: 'CLOSED' }),
      fromGh(2, {
        ...crashIn('cache'),
        state: 'CLOSED',
        closedByPullRequestsReferences: [{ number: 9 }],
      }),
      fromGh(3, crashIn('clock')),
    ];
    const issuesFile = fileWith(JSON.stringify(rows, null, 2));
    const summary = await syncTracker(repo.directory, settings, { issuesFile });
    expect(summary).toEqual({ issues: 3, changed: 3, fixes: 2, learned: 2, warnings: [] });
    expect((await similar(settings))!.map(({ fix, fixedFiles }) => [fix, fixedFiles])).toEqual([
      [{ commit: byKeyword }, ['src/auth.py']],
      [{ pullRequest: 9 }, ['src/cache.py']],
      [undefined, []],
    ]);
  });

  it('adds to what was synced, teaches each fix once, and changes the ranking', async () => {
    const settings = userSettings();
    const sync = (rows: object[]) =>
      syncTracker(repo.directory, settings, { issuesFile: fileWith(jsonLines(rows)) });
    const report = { title: 'The walrus is grumpy on Mondays' };
    const first = async () =>
      (await withEngine(repo.directory, settings, (engine) => engine.rank(report))).files[0]!;
    expect((await first()).path).not.toBe('src/locale.py');
    const fixed = line(1, {
      ...report,
      closed_at: CLOSED,
      files: ['src/locale.py'],
      base_commit: base,
    });
    expect(await sync([fixed, line(2)])).toMatchObject({ changed: 2, learned: 1 });
    expect(await sync([fixed, line(3)])).toMatchObject({ issues: 3, changed: 1, learned: 1 });
    expect(await first()).toMatchObject({
      path: 'src/locale.py',
      reasons: ['changed by a similar fix'],
    });
    await expect(sync([])).rejects.toThrow('holds no issues');
  });

  it("takes no pull request of another repository for the clone's own", async () => {
    const clone = repoWith(FILES);
    clone.commit({ 'src/cache.py': '# mended\n' }, { message: 'Evict (#9)' });
    clone.git('remote', 'add', 'origin', 'git@example.com:fork/widgets.git');
    const rows = ['Widgets', 'gadgets'].map((name, at) =>
      fromGh(at + 1, {
        state: 'CLOSED',
        closedByPullRequestsReferences: [{ number: 9, repository: { name } }],
      }),
    );
    const issuesFile = fileWith(JSON.stringify(rows));
    expect(await syncTracker(clone.directory, userSettings(), { issuesFile })).toMatchObject({
      issues: 2,
      fixes: 1,
    });
  });

  it('spells a path with accents as the tree does', async () => {
    const accented = repoWith({ 'caf\u00e9.py': 'def pour(): pass\n' });
    const row = line(1, {
      closed_at: CLOSED,
      files: ['cafe\u0301.py'],
      base_commit: accented.head,
    });
    const issuesFile = fileWith(jsonLines([row]));
    const found = await withEngine(
      accented.directory,
      userSettings(),
      (engine) => engine.similarIssues(row),
      { issuesFile },
    );
    expect(found?.issues[0]?.fixedFiles).toEqual(['caf\u00e9.py']);
  });

  it('stands in for the tracker as it is now, and leaves the synced one alone', async () => {
    const settings = userSettings();
    const rows = (...numbers: number[]) =>
      jsonLines(numbers.map((number) => line(number, crashIn('auth'))));
    const file = fileWith(rows(2, 3));
    expect(await numbers(settings, file)).toEqual([2, 3]);
    expect(await numbers(settings)).toBeUndefined();
    await syncTracker(repo.directory, settings, { issuesFile: fileWith(rows(1)) });
    writeFileSync(file, rows(3, 4));
    expect([await numbers(settings, file), await numbers(settings)]).toEqual([[3, 4], [1]]);
  });
});
