import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { runAction } from '../../../src/app/action/run-action.js';
import { workflowLog } from '../../../src/app/action/workflow-log.js';
import { readWorkflow } from '../../../src/app/action/workflow.js';
import { openDatabase, using } from '../../../src/state/database/open.js';
import { Facts } from '../../../src/state/facts/facts.js';
import type { RepositoryFacts } from '../../../src/state/facts/repository-facts.js';
import { OFF_COMMENT } from '../../../src/triage/comment/render.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { FakeGitHub, type FakeIssue, type FakeRepository } from '../../support/github/index.js';
import { runnerEnvironment, runStep } from '../../support/github/workflow-runner.js';
import { OpenAiServer } from '../../support/openai-server.js';

const FILES = {
  'src/parser.py': 'def parse_header(line):\n    return line.split(":")[1]\n',
  'src/writer.py': 'def write_footer(table):\n    return table.rows[-1]\n',
  'README.md': 'Widgets reads and writes tables.\n',
};
const CRASH = {
  title: 'parse_header crashes on an empty line',
  body: 'Traceback (most recent call last):\n  File "src/parser.py", line 2, in parse_header\nIndexError',
};
const WORKFLOW = 'github-actions[bot]';
const SCHEDULE = { name: 'schedule', payload: { schedule: '17 3 * * *' } };

let github: FakeGitHub;
let repo: FakeRepository;
let cache: string;

beforeEach(async () => {
  github = await FakeGitHub.start();
  repo = github.createRepository('acme/widgets', {
    files: FILES,
    isPrivate: true,
    installed: false,
  });
  cache = temporaryDirectory();
});
afterEach(() => github.stop());

const modules = (length: number) =>
  Object.fromEntries(
    Array.from({ length }, (_, at) => [`src/m${at}.py`, `def step_${at}():\n    return ${at}\n`]),
  );
const lastEvent = () => repo.events.at(-1)!;
const answers = (issue: FakeIssue) => issue.comments.filter(({ author }) => author === WORKFLOW);

const inFacts = <T>(read: (facts: RepositoryFacts) => Promise<T>) =>
  using(openDatabase({ dataDirectory: cache }), (db) => read(new Facts(db).of(repo.id)));

/** One run on a new machine, which starts from the cache and may or may not be able to save it. */
async function run(
  event = lastEvent(),
  { saves = true, variables = {}, timeUp = new AbortController().signal } = {},
) {
  const data = temporaryDirectory();
  cpSync(cache, data, { recursive: true });
  const env = {
    ...runnerEnvironment(repo, event),
    GITHUB_TOKEN: github.actionsToken(repo),
    HUNCH_DATA_DIR: data,
    ...variables,
  };
  const unfinished = await runAction(
    readWorkflow(env),
    workflowLog([], () => undefined),
    timeUp,
  );
  if (saves) cache = data;
  return unfinished;
}

describe('action.yml', () => {
  test('its step answers an issue, and leaves the token nowhere', async () => {
    const issue = repo.openIssue(CRASH);
    const env = {
      ...runnerEnvironment(repo, lastEvent()),
      DATABASE_URL: 'mysql://for-another-step',
    };
    const token = github.actionsToken(repo);
    const { code, stdout } = await runStep('triage', env, token);
    expect([code, stdout]).toEqual([0, expect.stringContaining('Triaged an issue')]);
    expect(answers(issue)).toMatchObject([{ body: expect.stringContaining('src/parser.py') }]);
    const entries = readdirSync(join(env.RUNNER_TEMP, 'hunch'), {
      recursive: true,
      withFileTypes: true,
    });
    const kept = entries
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'));
    expect(readFileSync(env.GITHUB_OUTPUT, 'utf8')).toBe('finished=true\n');
    expect([stdout, ...kept].filter((text) => text.includes(token))).toEqual([]);
  });

  test('a token that may not write fails the run, and names the permissions', async () => {
    repo.isPrivate = false;
    repo.openIssue(CRASH);
    const token = github.actionsToken(github.createRepository('acme/gadgets'));
    const { code, stdout } = await runStep('triage', runnerEnvironment(repo, lastEvent()), token);
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/^::error::The triage of #1 .*issues: write/m),
    ]);
  });

  test('work that hangs is ended at the time limit, and the index does not count as finished', async () => {
    github.before(/info\/refs/, () => new Promise(() => undefined));
    const env = runnerEnvironment(repo, SCHEDULE);
    const { code, stdout } = await runStep('triage', env, github.actionsToken(repo), '0.01');
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^::warning::The time limit/m)]);
    expect(existsSync(env.GITHUB_OUTPUT)).toBe(false);
  });

  test('it names its caches', async () => {
    const env = {
      ...runnerEnvironment(repo, SCHEDULE),
      RUNNER_OS: 'Linux',
      RUNNER_ARCH: 'X64',
      GITHUB_RUN_ID: '9',
      GITHUB_RUN_ATTEMPT: '1',
    };
    expect((await runStep('keys', env, '')).code).toBe(0);
    expect(readFileSync(env.GITHUB_OUTPUT, 'utf8')).toMatch(
      /^program=hunch-program-Linux-X64-node22-[0-9a-f]{40}\nindex=hunch-index-[\d-]{10}\nrun=9-1\n$/,
    );
  });
});

test('a run outside a workflow says so', () => {
  expect(() => readWorkflow({})).toThrow(/GITHUB_EVENT_PATH is not set/);
});

test.each(['0', 'soon', '1e9'])('a time limit of %s is refused', (HUNCH_TIME_LIMIT) => {
  const env = { ...runnerEnvironment(repo, SCHEDULE), GITHUB_TOKEN: 't', HUNCH_TIME_LIMIT };
  expect(() => readWorkflow(env)).toThrow(/time-limit is .* minutes/);
});

test('a first index that outlasts its run is carried on by the next', async () => {
  const server = await OpenAiServer.start();
  onTestFinished(() => server.stop());
  repo.push(modules(150));
  const variables = { ...server.env, HUNCH_EMBEDDER: 'openai' };
  const embedded = () =>
    server.requests
      .splice(0)
      .flatMap(({ input }) => input!.filter((text) => text.includes('src/m')));
  const limit = new AbortController();
  const { embed } = server;
  server.embed = (text, dimensions) => {
    if (text.includes('src/m')) limit.abort();
    return embed(text, dimensions);
  };
  expect(await run(SCHEDULE, { variables, timeUp: limit.signal })).toMatchObject([
    { job: { kind: 'sync' }, reason: expect.stringContaining('time limit'), isUrgent: false },
  ]);
  const first = embedded();
  expect(await run(SCHEDULE, { variables })).toEqual([]);
  const second = embedded();
  expect(second.length).toBeGreaterThan(0);
  expect(second.length).toBeLessThan(first.length);
});

test('no text can give the runner a command', () => {
  const lines: string[] = [];
  const log = workflowLog(['the-token'], (line) => lines.push(line));
  log.info({ files: ['##[add-mask]a'] }, '::stop-commands::a\n::error::the-token');
  log.warn({}, '100%0A');
  expect(lines).toEqual([
    'hunch: ::stop-commands::a ::error::[redacted] {"files":["## [add-mask]a"]}',
    '::warning::100%250A',
  ]);
});

test('a fix is learned in a later run, once', async () => {
  repo.openIssue(CRASH);
  await run();
  repo.mergePullRequest({
    files: { 'src/parser.py': 'def parse_header(line): pass\n' },
    body: 'Fixes #1',
  });
  expect(await run(repo.events.findLast(({ name }) => name === 'issues'))).toEqual([]);
  expect(await run(SCHEDULE)).toEqual([]);
  const posterior = await inFacts((facts) => facts.posterior());
  expect(posterior?.fixes).toBe(1);
});

test('the history is imported by a scheduled run, which posts nothing', async () => {
  github.advance(-86_400_000);
  repo.openIssue(CRASH);
  repo.mergePullRequest({
    files: { 'src/parser.py': 'def parse_header(line): pass\n' },
    body: 'Fixes #1',
  });
  repo.openIssue(CRASH);
  expect(await run(SCHEDULE)).toEqual([]);
  const posterior = await inFacts((facts) => facts.posterior());
  expect([posterior?.fixes, github.writes]).toEqual([1, []]);
});

test('a comment that was stored but answered with 502 is not posted again', async () => {
  const issue = repo.openIssue(CRASH);
  github.faults.add('stored-then-502', { on: /POST .*comments/ });
  expect([await run(), answers(issue).length]).toEqual([[], 1]);
});

test('the first comment does not need GraphQL', async () => {
  const issue = repo.openIssue(CRASH);
  github.faults.add('error', { on: /graphql/, times: Infinity });
  expect((await run()).filter(({ isUrgent }) => isUrgent)).toEqual([]);
  expect(answers(issue)).toHaveLength(1);
});

test('a long rate limit ends the run, and the job is kept', async () => {
  repo.openIssue(CRASH);
  github.faults.add('primary-limit', { seconds: 3000 });
  expect(await run()).toContainEqual(
    expect.objectContaining({ isUrgent: true, reason: expect.stringContaining('rate limit') }),
  );
  const jobs = await using(openDatabase({ dataDirectory: cache }), (db) =>
    db.selectFrom('jobs').selectAll().execute(),
  );
  expect(jobs).toContainEqual(expect.objectContaining({ kind: 'triage', state: 'waiting' }));
});

test('the next run does the work of runs that were cancelled', async () => {
  const first = repo.openIssue(CRASH);
  await run();
  const missed = repo.openIssue(CRASH);
  first.comment('/hunch off');
  const last = repo.openIssue(CRASH);
  await run();
  expect([answers(first)[0]!.body, answers(missed).length, answers(last).length]).toEqual([
    expect.stringContaining(OFF_COMMENT),
    1,
    1,
  ]);
});

describe('where runs for issues cannot save the cache', () => {
  const runUnsaved = () => run(lastEvent(), { saves: false });
  beforeEach(async () => {
    await run(SCHEDULE);
    github.advance(2000);
  });

  test('an answered issue is not written to again', async () => {
    const issue = repo.openIssue(CRASH);
    await runUnsaved();
    issue.comment('/hunch off');
    await runUnsaved();
    issue.comment('/hunch');
    await runUnsaved();
    expect([github.writes.length, answers(issue).length]).toEqual([5, 1]);
    await run(SCHEDULE);
    expect(github.writes).toHaveLength(5);
  });

  /** Of the API, in one run. */
  async function callsOf(running: Promise<unknown>) {
    github.calls.length = 0;
    expect(await running).toEqual([]);
    return github.calls.filter(({ path }) => !path.includes('.git/')).length;
  }

  test("a run's calls do not grow with the issues before it, whose comments it leaves alone", async () => {
    repo.labels.push('parser');
    repo.push({ '.github/hunch.yml': 'path_labels:\n  parser: [src/parser.py]\nrelated: false\n' });
    repo.push(modules(60));
    const idleUpkeep = await callsOf(run(SCHEDULE, { saves: false }));
    const open = async (text = CRASH) => {
      const issue = repo.openIssue(text);
      return { issue, calls: await callsOf(runUnsaved()) };
    };
    const { issue: asked, calls } = await open();
    asked.comment('/hunch explain src/writer.py');
    await runUnsaved();
    const { issue: silent } = await open({ title: 'Thanks', body: '' });
    silent.comment('/hunch off');
    const { issue: dismissed } = await open();
    dismissed.deleteComment(answers(dismissed)[0]!);
    dismissed.unlabel('parser');
    await open({ title: 'Hello', body: '' });
    expect([answers(silent), asked.labels]).toEqual([[], ['parser']]);

    // Deciding on any number of earlier issues takes one call, for the repository's labels.
    repo.push({ 'src/parser.py': `# A header\n${FILES['src/parser.py']}` });
    github.writes.length = 0;
    expect(await callsOf(run(SCHEDULE, { saves: false }))).toBeLessThanOrEqual(idleUpkeep + 1);
    asked.close('not_planned');
    expect((await open()).calls).toBeLessThanOrEqual(Math.min(calls + 1, 25));
    expect(github.writes.map(({ path }) => path.replace(/.*issues/, ''))).toEqual([
      '/5/comments',
      '/5/labels',
    ]);
  });

  test.each(['dry-run', 'labels-only'])(
    'in %s mode, where a command leaves no receipt, later runs do not obey it again',
    async (mode) => {
      repo.push({ '.github/hunch.yml': `mode: ${mode}\n` });
      repo.openIssue(CRASH).comment('/hunch');
      repo.openIssue(CRASH);
      await callsOf(runUnsaved());
      expect(github.calls.filter(({ path }) => path.endsWith('/issues/1'))).toEqual([]);
    },
  );

  test('the upkeep makes up for the prediction, and an edit or a command that was missed is answered', async () => {
    const issues = [repo.openIssue(CRASH), repo.openIssue(CRASH), repo.openIssue(CRASH)];
    await runUnsaved();
    issues[0]!.edit({ title: 'write_footer crashes', body: 'In src/writer.py' });
    issues[1]!.comment('/hunch off');
    issues[2]!.comment('/hunch off', 'stranger');
    github.writes.length = 0;
    await run(SCHEDULE);
    expect(github.writes.map(({ path }) => path.replace(/.*comments\//, '')).sort()).toEqual([
      ...issues.slice(0, 2).map((issue) => String(answers(issue)[0]!.id)),
      `${issues[1]!.comments.at(-1)!.id}/reactions`,
    ]);
    expect(await inFacts(({ predictions }) => predictions.get(3))).toMatchObject({ shown: true });
  });

  test('the labels of a run that ended after its comment are added by the next', async () => {
    repo.labels.push('parser');
    repo.push({ '.github/hunch.yml': 'path_labels:\n  parser: [src/parser.py]\n' });
    const issue = repo.openIssue(CRASH);
    github.faults.add('primary-limit', { on: /POST .*labels/, seconds: 3000 });
    await runUnsaved();
    expect([answers(issue).length, issue.labels]).toEqual([1, []]);
    await run(SCHEDULE);
    expect([answers(issue).length, issue.labels]).toEqual([1, ['parser']]);
  });

  test('so are those of an issue that had waited for only_labels', async () => {
    repo.labels.push('parser');
    repo.push({ '.github/hunch.yml': 'only_labels: bug\npath_labels: {parser: src/parser.py}\n' });
    const issue = repo.openIssue(CRASH);
    await run(SCHEDULE);
    issue.label('bug');
    github.faults.add('primary-limit', { on: /POST .*labels/, seconds: 3000 });
    await runUnsaved();
    expect([answers(issue).length, issue.labels]).toEqual([1, ['bug']]);
    await run(SCHEDULE);
    expect([answers(issue).length, issue.labels]).toEqual([1, ['bug', 'parser']]);
  });

  test('a missed issue is answered though another workflow deleted its own comment there', async () => {
    const issue = repo.openIssue(CRASH);
    issue.deleteComment(issue.comment('Welcome!', WORKFLOW), WORKFLOW);
    await run(SCHEDULE);
    expect(answers(issue)).toHaveLength(1);
  });

  test.each(['a comment', 'no comment', 'a comment, and the cache is dropped'])(
    "another workflow's label is not taken for ours, nor ours for another's, with %s",
    async (setting) => {
      repo.labels.push('parser');
      const mode = setting === 'no comment' ? 'mode: labels-only\n' : '';
      repo.push({ '.github/hunch.yml': `${mode}path_labels:\n  parser: [src/parser.py]\n` });
      if (setting.includes('dropped')) {
        cache = temporaryDirectory();
        github.advance(-86_400_000);
      }
      const issue = repo.openIssue(CRASH);
      await runUnsaved();
      issue.label('bug', WORKFLOW);
      await run(SCHEDULE);
      expect(await inFacts(({ issues }) => issues.get(1))).toMatchObject({
        labels: ['parser', 'bug'],
        labelRecords: [{ label: 'parser', ours: true, removed: false }],
      });
    },
  );

  test('a receipt that names a command yet to come does not block it', async () => {
    const issue = repo.openIssue(CRASH);
    issue.comment(`${OFF_COMMENT}\n\n<!-- hunch-receipt command=${2 ** 50} -->`, WORKFLOW);
    github.advance(2000);
    issue.comment('/hunch');
    await runUnsaved();
    expect(answers(issue)).toMatchObject([{ body: expect.stringContaining('src/parser.py') }]);
  });

  test('comments of version 0.1, which have no receipt, are left as they are', async () => {
    const said = { '/hunch': '<!-- hunch -->\nAn answer', '/hunch off': OFF_COMMENT };
    for (const [command, reply] of Object.entries(said)) {
      const issue = repo.openIssue(CRASH);
      issue.comment(command);
      github.advance(2000);
      issue.comment(reply, WORKFLOW);
    }
    await run(SCHEDULE);
    expect(github.writes).toEqual([]);
  });

  test('a deleted comment stays deleted', async () => {
    const issue = repo.openIssue(CRASH);
    await runUnsaved();
    issue.comment('/hunch');
    issue.deleteComment(answers(issue)[0]!);
    await runUnsaved();
    await run(SCHEDULE);
    expect(answers(issue)).toEqual([]);
  });

  test('a scheduled run erases issues that were deleted or moved out of sight', async () => {
    const [deleted, , moved] = [
      repo.openIssue(CRASH),
      repo.openIssue(CRASH),
      repo.openIssue(CRASH),
    ];
    await run(SCHEDULE);
    deleted.delete();
    moved.transfer(github.createRepository('acme/secrets', { isPrivate: true }));
    await runUnsaved();
    await run(SCHEDULE);
    const kept = await inFacts(({ issues }) => issues.versions(10, 'all'));
    expect([...kept.keys()]).toEqual([2]);
  });

  test('a label that a person removed is not put back', async () => {
    repo.labels.push('parser');
    repo.push({ '.github/hunch.yml': 'path_labels:\n  parser: [src/parser.py]\n' });
    const issue = repo.openIssue(CRASH);
    await runUnsaved();
    issue.unlabel('parser');
    await run(SCHEDULE);
    expect(issue.labels).toEqual([]);
  });
});
