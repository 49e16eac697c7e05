import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { createEmbedder } from '../../src/embed/create-embedder.js';
import { syncTracker } from '../../src/engine/sync/sync.js';
import { rank, triage } from '../../src/index.js';
import { MINUTE_MS } from '../../src/support/time.js';
import * as parser from '../../src/text/issue/parse-issue.js';
import { crashIn, FILES, listedFiles } from '../support/behaviour.js';
import { hunch } from '../support/cli.js';
import { cloneOf, git } from '../support/corpus.js';
import { fileWith, jsonLines, userEnvironment } from '../support/engine.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { FakeGitHub } from '../support/github/index.js';
import type { FakeIssue, IssueOptions } from '../support/github/issue.js';
import type { FakeRepository } from '../support/github/repository.js';
import { fix, log, workersFor } from '../support/job-runners.js';
import { issueOfKind, KINDS, labelledIssues } from '../support/made-up-issues.js';
import { listedPaths, startMcp } from '../support/mcp.js';
import { OpenAiServer } from '../support/openai-server.js';

const STEP_MS = 10_000;
let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES, labels: KINDS });
});
afterEach(() => github.stop());

it('gives the same answer in the App, triage, the API, locate and eval', async () => {
  // An issue that is typed in opens now, so the App's must all lie in the past.
  github.advance(-8 * STEP_MS);
  for (const { labels, ...text } of labelledIssues(45)) repo.addIssue(text).label(labels[0]!);
  const { facts, start } = await workersFor(repo);
  const app = start();
  await app.run({ kind: 'sync' });
  await app.drain();
  const env = userEnvironment(github);
  const { directory } = cloneOf(repo.git);
  git(directory, 'remote', 'set-url', 'origin', `${github.host.webUrl}/acme/widgets.git`);
  const sync = () => syncTracker(directory, loadSettings(env));
  await sync();

  // The App meets each issue as it opens, while sync and eval come to them afterwards.
  const cases: object[] = [];
  const open = async (text: { title: string; body: string }, fixedIn?: string) => {
    github.advance(STEP_MS);
    const issue = repo.addIssue({ ...text, author: fixedIn ? 'reporter' : 'newcomer' });
    const { number, author, createdAt } = issue;
    const row = {
      ...text,
      id: number,
      issue_number: number,
      repo: repo.fullName,
      author,
      created_at: createdAt,
      base_commit: repo.git.head,
    };
    await app.triage(issue);
    github.advance(STEP_MS);
    if (fixedIn) {
      fix(issue, fixedIn);
      await app.run({ kind: 'learn', issue: number });
    }
    cases.push({ ...row, files: fixedIn && [fixedIn], fixed_at: issue.closedAt });
    return issue;
  };
  const bug = issueOfKind('bug', 100);
  const report = { title: `${bug.title} in check_password`, body: bug.body };
  const earlier = await open(report, 'src/locale.py');
  await open(crashIn('cache'), 'src/cache.py');
  git(directory, 'pull', '--quiet', repo.git.directory, 'main');
  await sync();
  const issue = await open(report);

  const predicted = (await facts.of(repo.id).predictions.get(issue.number))!.files;
  const paths = predicted.map(({ path }) => path);
  const inApp = { files: predicted, labels: issue.labels, related: relatedIn(issue) };
  expect(listedFiles(issue)).toEqual(paths);
  expect(inApp).toMatchObject({
    labels: ['bug'],
    related: expect.arrayContaining([earlier.number]),
  });
  expect(await facts.of(repo.id).fixes.learnedCounts()).toEqual({ live: 2, replayed: 0 });

  const filesOf = ({ files }) =>
    files.slice(0, 10).map(({ path, probability }) => ({ path, probability }));
  const answerOf = (result) => ({
    files: filesOf(result),
    labels: result.labels,
    related: result.related.map(({ number }) => number),
  });
  const typed = ['--title', report.title, '--body', report.body];
  const printed = await hunch(['triage', '--json', ...typed], { env, cwd: directory });
  expect(answerOf(JSON.parse(printed.stdout))).toEqual(inApp);

  const request = { repo: directory, dataDirectory: env.HUNCH_DATA_DIR, ...report };
  expect(answerOf(await triage(request))).toEqual(inApp);
  expect(filesOf(await rank(request))).toEqual(predicted);

  const [repos, out] = [temporaryDirectory(), fileWith('')];
  symlinkSync(repo.git.directory, join(repos, 'acme__widgets'));
  await hunch(['eval', '--cases', fileWith(jsonLines(cases)), '--repos', repos, '--out', out]);
  expect(filesOf(JSON.parse(readFileSync(out, 'utf8').trim().split('\n').at(-1)!))).toEqual(
    predicted,
  );

  const mcp = await startMcp(directory, env.HUNCH_DATA_DIR!);
  onTestFinished(() => mcp.client.close());
  const located = await mcp.call('locate', { issue: `${report.title}\n${report.body}` });
  expect(listedPaths(located)).toEqual(paths);
});

it('gives the same fix chance in the App, triage, the API and the replay of a mined tracker', async () => {
  const logged = vi.spyOn(log, 'info');
  const app = (await workersFor(repo)).start();
  await app.run({ kind: 'sync' });
  await app.drain();
  const open = async (options: IssueOptions) => {
    github.advance(2 * MINUTE_MS);
    const issue = repo.addIssue(options);
    await app.triage(issue);
    github.advance(2 * MINUTE_MS);
    return issue;
  };
  const fixed = await open({ ...crashIn('cache'), author: 'maintainer', labels: ['bug'] });
  fix(fixed, 'src/cache.py');
  fixed.label('released', 'releases[bot]');
  await app.run({ kind: 'learn', issue: fixed.number });
  const answered = await open({ title: 'How do I scale a picture down?' });
  answered.label('stale', 'stale[bot]');
  answered.close('not_planned');
  await app.run({ kind: 'learn', issue: answered.number });
  const question = { title: 'How do I scale a picture down?', labels: ['bug'] };
  const { number } = await open(question);
  const [{ fixChance, silence, related }] = logged.mock.lastCall as unknown as [
    Record<string, unknown>,
  ];
  expect({ silence, related }).toEqual({ silence: 'it is a question', related: [answered.number] });

  const env = userEnvironment(github);
  const [repos, cases, out] = [temporaryDirectory(), fileWith(''), fileWith('')];
  symlinkSync(repo.git.directory, join(repos, 'acme__widgets'));
  await hunch(['mine', '--all', '--repo', repo.fullName, '--out', cases], { env });
  await hunch(['eval', '--task', 'tracker', '--cases', cases, '--repos', repos, '--out', out]);
  expect(JSON.parse(readFileSync(out, 'utf8').trim().split('\n').at(-1)!)).toMatchObject({
    listed: false,
    fix_chance: fixChance,
    related: [`acme__widgets-${answered.number}`],
  });

  // A sync has no first rankings of the past issues, so it comes close and no more.
  await hunch(['sync', '--repo', repo.fullName], { env });
  const triaged = async (...args: string[]) =>
    JSON.parse((await hunch(['triage', '--json', ...args], { env })).stdout);
  expect(await triaged('--issue', `${repo.fullName}#${number}`)).toMatchObject({
    silence,
    fix_chance: expect.closeTo(fixChance as number, 1),
    related: [{ number: answered.number }],
  });
  const where = { repo: repo.git.directory, issues: cases };
  const typed = await triaged(
    '--repo',
    where.repo,
    '--issues',
    cases,
    '--title',
    question.title,
    '--label',
    'bug',
  );
  expect(await triage({ ...where, ...question, dataDirectory: env.HUNCH_DATA_DIR })).toMatchObject({
    silence,
    fix_chance: typed.fix_chance,
  });
});

it('parses and embeds an issue once, without its template', async () => {
  const parseIssue = vi.spyOn(parser, 'parseIssue');
  const openAi = await OpenAiServer.start();
  onTestFinished(() => openAi.stop());
  const settings = loadSettings({ ...userEnvironment(), ...openAi.env, HUNCH_EMBEDDER: 'openai' });
  const app = (await workersFor(repo)).start({ embedder: await createEmbedder(settings) });
  const issue = repo.addIssue({
    title: 'The walrus is lost',
    body: 'It is gone. <!-- Say more -->',
  });
  await app.triage(issue);

  const sent = openAi.requests.flatMap(({ input }) => input!).filter((text) => /walrus/.test(text));
  expect(sent).toEqual(['<title>The walrus is lost</title>\n<body>It is gone.</body>']);
  expect(parseIssue.mock.calls.filter(([{ title }]) => /walrus/.test(title))).toHaveLength(1);
});

it('keeps ignore_paths out of the files, the owners, the path labels and an explanation', async () => {
  const config = 'ignore_paths: [src/parser.py]\npath_labels: {bug: [src/parser.py]}';
  repo.push({ '.github/hunch.yml': config, CODEOWNERS: '/src/parser.py @acme/parsing' });
  const app = (await workersFor(repo)).start();
  const issue = repo.addIssue(crashIn('parser'));
  const command = issue.comment('/hunch explain src/parser.py');
  await app.run({ kind: 'command', issue: issue.number, commentId: command.id });
  expect(listedFiles(issue)).toHaveLength(10);
  expect(listedFiles(issue)).not.toContain('src/parser.py');
  expect(issue.labels).toEqual([]);
  expect(issue.botComments[0]!.body).not.toContain('acme/parsing');
  expect(issue.botComments[0]!.body).toContain('is left out by `ignore_paths`');
});

function relatedIn({ botComments }: FakeIssue) {
  return [...botComments[0]!.body.matchAll(/is%3Aissue\+(\d+)/g)].map(([, number]) =>
    Number(number),
  );
}
