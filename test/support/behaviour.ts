import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { Facts } from '../../src/state/facts/facts.js';
import { listJobs } from '../../src/state/queue/inspect.js';
import { startApp, type TestApp } from './app.js';
import { FakeGitHub } from './github/index.js';
import type { FakeIssue } from './github/issue.js';
import type { FakeRepository, RepositoryOptions } from './github/repository.js';

const MODULES = {
  parser: 'parse_header split tokens of a request header line',
  writer: 'write_report render rows into a csv report',
  cache: 'evict_entry drop the oldest cached entry',
  auth: 'check_password compare a salted password hash',
  router: 'match_route choose the handler for a url',
  mailer: 'send_digest deliver the weekly email',
  clock: 'parse_timezone convert an offset to minutes',
  upload: 'store_upload save an attachment to disk',
  search: 'build_query quote the search terms',
  locale: 'pick_language choose a translation catalogue',
  billing: 'sum_invoice add tax to an invoice total',
  images: 'make_thumbnail scale a picture down',
};

export const FILES = Object.fromEntries(
  Object.entries(MODULES).map(([name, about]) => {
    const [symbol, ...words] = about.split(' ');
    return [
      `src/${name}.py`,
      `def ${symbol}(value):\n    """${words.join(' ')}"""\n    return value\n`,
    ];
  }),
);

/** An issue whose traceback leaves no doubt about the file. */
export function crashIn(module: keyof typeof MODULES) {
  const [symbol] = MODULES[module].split(' ');
  const trace = `Traceback (most recent call last):\n  File "/srv/src/${module}.py", line 3, in ${symbol}\nValueError`;
  return { title: `${symbol} raises ValueError`, body: `\`\`\`\n${trace}\n\`\`\`` };
}

/** The files that the issue's one comment lists, in order. */
export function listedFiles(issue: FakeIssue) {
  expect(issue.botComments).toHaveLength(1);
  const links = issue.botComments[0]!.body.matchAll(/\/blob\/[0-9a-f]{40}\/([^#?)]+)/g);
  return [...new Set([...links].map(([, path]) => path!))];
}

/** The real server and a loopback GitHub, shared by the tests of one file. */
export function useApp() {
  let repositories = 0;
  const world = {
    github: undefined as unknown as FakeGitHub,
    app: undefined as unknown as TestApp,
    get facts() {
      return new Facts(world.app.database);
    },

    /** Each has an owner, and so an installation, of its own. */
    createRepository(options: RepositoryOptions = {}) {
      return world.github.createRepository(`owner${++repositories}/widgets`, {
        files: FILES,
        ...options,
      });
    },

    /** Delivers every event, those of the App's own writes too, and skips over back-offs. */
    async settle() {
      for (let round = 0; round < 50; round++) {
        await world.app.deliver();
        const delayed = (await listJobs(world.app.database)).filter(
          ({ state }) => state !== 'failed',
        );
        const echoes = world.github.webhooks.take();
        if (delayed.length + echoes.length === 0) return;
        for (const delivery of echoes) world.github.webhooks.redeliver(delivery);
        await world.app.hurry();
      }
      throw new Error(`Jobs keep coming: ${JSON.stringify(await listJobs(world.app.database))}`);
    },

    async open(repo: FakeRepository, options: Parameters<FakeRepository['openIssue']>[0]) {
      const issue = repo.openIssue(options);
      await world.settle();
      return issue;
    },

    /** What the App writes to GitHub because of an action. */
    async writesAfter(action: () => unknown) {
      const before = world.github.writes.length;
      await action();
      await world.settle();
      return world.github.writes
        .slice(before)
        .map(
          ({ method, path }) =>
            `${method} ${path.match(/reactions|comments(?!.*reactions)|labels/)?.[0] ?? path}`,
        );
    },

    /** Takes the failed jobs off the queue. Any that a test leaves there fails it. */
    async takeFailures() {
      const failed = await listJobs(world.app.database, { state: 'failed' });
      if (failed.length > 0)
        await world.app.database
          .deleteFrom('jobs')
          .where(
            'id',
            'in',
            failed.map(({ id }) => id),
          )
          .execute();
      return failed;
    },
  };
  beforeAll(async () => {
    world.github = await FakeGitHub.start();
    world.app = await startApp(world.github, { skipsWaits: true });
    await world.app.idle();
  });
  afterEach(async () => {
    world.github.faults.clear();
    expect(await world.takeFailures()).toEqual([]);
  });
  afterAll(async () => {
    await world.app.stop();
    await world.github.stop();
  });
  return world;
}
