import { cpSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { runAction } from '../../src/app/action/run-action.js';
import { workflowLog } from '../../src/app/action/workflow-log.js';
import { readWorkflow } from '../../src/app/action/workflow.js';
import { jobsFor } from '../../src/app/events.js';
import { FILES } from './behaviour.js';
import { temporaryDirectory } from './git-repo.js';
import { FakeGitHub, type FakeIssue } from './github/index.js';
import type { FakeRepository } from './github/repository.js';
import { runnerEnvironment } from './github/workflow-runner.js';
import { workersFor } from './job-runners.js';

type Event = FakeRepository['events'][number];
export const WAYS_IN = ['App', 'Action'] as const;

/** The App's jobs in this process. */
async function appOn(repo: FakeRepository) {
  const { queue, start, facts, database } = await workersFor(repo);
  const { run, drain } = start();
  await run({ kind: 'sync' });
  await drain();
  return {
    facts: facts.of(repo.id),
    async handle({ name, payload }: Event) {
      // A test is faster than the limit on commands allows.
      await database.updateTable('commands').set({ obeyed_at: 0 }).execute();
      const installation = { id: repo.installation.id };
      queue.push(...jobsFor(name, { ...payload, installation }, () => true));
      await drain();
    },
    catchUp: () => run({ kind: 'catch-up' }).then(drain),
  };
}

/** A workflow whose state is saved once, by its first upkeep, and never again. */
async function actionOn(repo: FakeRepository) {
  const upkeep = { name: 'schedule', payload: {} };
  const cache = temporaryDirectory();
  const runIn = async (HUNCH_DATA_DIR: string, event: Event) => {
    const GITHUB_TOKEN = repo.github.actionsToken(repo);
    const env = { ...runnerEnvironment(repo, event), GITHUB_TOKEN, HUNCH_DATA_DIR };
    const log = workflowLog([], () => undefined);
    expect(await runAction(readWorkflow(env), log)).toEqual([]);
  };
  const handle = (event: Event) => {
    const data = temporaryDirectory();
    cpSync(cache, data, { recursive: true });
    return runIn(data, event);
  };
  await runIn(cache, upkeep);
  return { facts: undefined, handle, catchUp: () => handle(upkeep) };
}

/** A repository that Hunch serves one way or the other, for tests that both must pass. */
export async function served(
  way: (typeof WAYS_IN)[number],
  files: Record<string, string> = {},
  beforeInstalling?: (repo: FakeRepository) => void,
) {
  const github = await FakeGitHub.start({ checkSchemas: false });
  onTestFinished(() => github.stop());
  const repo = github.createRepository('acme/widgets', {
    files: { ...FILES, ...files },
    labels: ['bug', 'question', 'parsing'],
    installed: way === 'App',
  });
  github.advance(-60_000);
  beforeInstalling?.(repo);
  github.advance(60_000);
  const hunch = await (way === 'App' ? appOn : actionOn)(repo);
  github.advance(2000);
  const login = way === 'App' ? github.botLogin : 'github-actions[bot]';
  /** Each in short, such as `POST labels`. */
  const writesOf = async (work: () => Promise<unknown>) => {
    github.writes.length = 0;
    await work();
    github.advance(2000);
    return github.writes.map(
      ({ method, path }) => `${method} ${/(\w+?)(?:\/\d+)?$/.exec(path)![1]}`,
    );
  };
  const ownComments = (issue: FakeIssue) => issue.comments.filter(({ author }) => author === login);
  return {
    github,
    repo,
    facts: hunch.facts,
    ownComments,
    /** What Hunch writes when it hears of the latest event, and of none before it. */
    hear: (event = repo.events.at(-1)!) => writesOf(() => hunch.handle(event)),
    catchUp: () => writesOf(hunch.catchUp),
    said(issue: FakeIssue) {
      expect(ownComments(issue)).toHaveLength(1);
      return ownComments(issue)[0]!.body;
    },
  };
}
