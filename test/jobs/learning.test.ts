import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { crashIn, FILES, listedFiles, useApp } from '../support/behaviour.js';
import type { FakeIssue } from '../support/github/issue.js';
import type { FakeRepository } from '../support/github/repository.js';

const world = useApp();
let edits = 0;
const changed = (...modules: string[]) =>
  Object.fromEntries(
    modules.map((name) => [`src/${name}.py`, `${FILES[`src/${name}.py`]}# ${++edits}\n`]),
  );
const fix = (issue: FakeIssue, ...modules: string[]) =>
  issue.repository.mergePullRequest({ files: changed(...modules), body: `Fixes #${issue.number}` });

describe('a fix', () => {
  let repo: FakeRepository;
  beforeAll(async () => {
    repo = world.createRepository();
    await world.writesAfter(() => world.github.install(repo.owner));
  });
  const facts = ({ id } = repo) => world.facts.of(id);
  const learned = async () => (await facts().posterior())?.fixes ?? 0;
  const outcomeOf = async ({ number, repository }: FakeIssue) =>
    (await facts(repository).fixes.outcomes()).find(({ issue }) => issue === number);

  it('lifts its file for the next issue that is like it', async () => {
    const report = (detail: string) => ({
      title: `The weekly email digest goes out twice ${detail}`,
      body: 'Since Sunday `send_digest` in src/mailer.py delivers the weekly email twice to every subscriber.',
    });
    const untaught = world.createRepository();
    const first = await world.open(untaught, report('on Sundays'));
    const placeOf = (issue: FakeIssue) =>
      listedFiles(issue).indexOf('src/clock.py') + 1 || Infinity;
    expect(placeOf(first)).toBeGreaterThan(2);
    const pull = fix(first, 'clock');
    await world.settle();
    const second = await world.open(untaught, report('for subscribers'));
    expect(placeOf(second)).toBeLessThan(placeOf(first));
    expect(second.botComments[0]!.body).toMatch(/clock\.py.*similar/);
    expect(second.botComments[0]!.body).toContain(`fixed by [\`#${pull.number}\`]`);
    expect(await outcomeOf(first)).toMatchObject({
      fixedFiles: ['src/clock.py'],
      pull: pull.number,
    });
    expect(await facts(untaught).posterior()).toMatchObject({
      fixes: 1,
      embedding: expect.anything(),
    });
  });

  it.each(['merge', 'squash', 'rebase', 'commit'] as const)(
    'that lands by %s is learned once, however its events arrive',
    async (method) => {
      const issue = await world.open(repo, crashIn('parser'));
      const before = await learned();
      const commits = [changed('parser'), { ...changed('router'), 'CHANGELOG.md': `${edits}` }];
      const text = `Fixes #${issue.number}`;
      if (method === 'commit') repo.push(Object.assign({}, ...commits), { message: text });
      else repo.mergePullRequest({ commits, body: text, method });
      const deliveries = world.github.webhooks.take().reverse();
      for (let time = 0; time < 2; time++) {
        expect(
          await world.writesAfter(() =>
            Promise.all(deliveries.map((each) => world.github.webhooks.send(each))),
          ),
        ).toEqual([]);
      }
      expect(await learned()).toBe(before + 1);
      expect(await outcomeOf(issue)).toMatchObject({
        rank: 1,
        fixedFiles: ['src/parser.py', 'src/router.py'],
      });
    },
  );

  it('is scored against the first prediction, not the one after an edit', async () => {
    const issue = await world.open(repo, crashIn('auth'));
    await world.writesAfter(() => issue.edit(crashIn('images')));
    await world.writesAfter(() => fix(issue, 'images'));
    expect((await outcomeOf(issue))?.rank).not.toBe(1);
  });

  it('in a file that was no candidate is a miss', async () => {
    const issue = await world.open(repo, crashIn('upload'));
    await world.writesAfter(() =>
      repo.mergePullRequest({
        files: { 'src/quota.py': 'LIMIT = 1\n' },
        body: `Fixes #${issue.number}`,
      }),
    );
    expect(await outcomeOf(issue)).toMatchObject({ rank: null });
  });

  it('shows in the footer of later comments, as a hit or a miss', async () => {
    const untaught = world.createRepository();
    const modules = ['parser', 'auth', 'router', 'images'] as const;
    const hits = modules.map((name) => untaught.openIssue(crashIn(name)));
    const miss = await world.open(untaught, crashIn('upload'));
    expect(miss.botComments[0]!.body).not.toContain('of the last');
    modules.forEach((name, at) => fix(hits[at]!, name));
    untaught.mergePullRequest({
      files: { 'src/quota.py': 'LIMIT = 1\n' },
      body: `Fixes #${miss.number}`,
    });
    await world.settle();
    const later = await world.open(untaught, crashIn('cache'));
    expect(later.botComments[0]!.body).toContain('for 4 of the last 5 fixes');
  });

  it.each(['not_planned', 'duplicate'] as const)(
    'teaches nothing for an issue closed as %s',
    async (reason) => {
      const issue = await world.open(repo, crashIn('search'));
      const before = await facts().posterior();
      issue.close(reason);
      await world.writesAfter(() => fix(issue, 'search'));
      expect(await facts().posterior()).toEqual(before);
      expect(await outcomeOf(issue)).toBeUndefined();
    },
  );

  it('that is merged after its issue was closed by hand is learned', async () => {
    const issue = await world.open(repo, crashIn('locale'));
    await world.writesAfter(() => issue.close());
    await world.writesAfter(() => fix(issue, 'locale'));
    expect(await outcomeOf(issue)).toMatchObject({ rank: 1 });
  });

  it('that had landed before the ranking is replayed, and stays off the scorecard', async () => {
    const { live, replayed } = await facts().fixes.learnedCounts();
    const issue = repo.openIssue(crashIn('billing'));
    fix(issue, 'billing');
    issue.reopen();
    await world.settle();
    await world.writesAfter(() => issue.close());
    expect(await outcomeOf(issue)).toBeUndefined();
    expect(await facts().fixes.learnedCounts()).toEqual({ live, replayed: replayed + 1 });
  });
});

describe('an installation on a repository with a past', () => {
  let repo: FakeRepository;
  const past: Record<string, FakeIssue> = {};
  const TOPICS = {
    bug: ['crashes with an exception', 'throws an error and exits', 'fails with a traceback'],
    documentation: [
      'has a typo in the manual',
      'is missing from the docs page',
      'needs a tutorial in the readme',
    ],
  };

  let installed: Awaited<ReturnType<typeof install>>;

  /** Gives what was written and known then, since the tests add to both. */
  async function install() {
    const writes = await world.writesAfter(() => world.github.install(repo.owner));
    const facts = world.facts.of(repo.id);
    return {
      writes,
      progress: await facts.importProgress(),
      learned: await facts.fixes.learnedCounts(),
      posterior: await facts.posterior(),
      outcomes: await facts.fixes.outcomes(),
      labels: await facts.labels.all(),
    };
  }

  beforeAll(async () => {
    world.github.advance(-86_400_000);
    repo = world.createRepository({ installed: false, labels: Object.keys(TOPICS) });
    for (let at = 0; at < 120; at++) {
      const [label, phrases] = Object.entries(TOPICS)[at % 2]!;
      repo.addIssue({ title: `Widget ${at} ${phrases[at % 3]}`, labels: [label] });
    }
    for (const name of ['parser', 'cache', 'auth'] as const)
      fix((past[name] = repo.addIssue(crashIn(name))), name);
    (past.ours = repo.addIssue({ title: 'Labelled in an earlier installation' })).label(
      'bug',
      world.github.botLogin,
    );
    past.answered = repo.addIssue({
      title: 'How do I rotate thumbnails of portrait photos?',
      body: 'Portrait thumbnails come out sideways. Can make_thumbnail honour the EXIF orientation?',
    });
    past.answered.comment('Pass `rotate=True`.');
    past.answered.close();
    world.github.advance(86_400_000);
    installed = await install();
  });

  it('imports its issues and learns from its fixes, posting nothing', () => {
    expect(installed.writes).toEqual([]);
    expect(installed.progress).toMatchObject({ done: true, issues: 125 });
    expect(installed.learned).toEqual({ live: 0, replayed: 3 });
    expect(installed.posterior?.fixes).toBe(3);
    expect(installed.outcomes).toEqual([]);
    expect(installed.labels).toEqual([
      { issue: past.ours!.number, label: 'bug', ours: true, removed: false },
    ]);
  });

  it('applies the labels that it learned, if they still exist', async () => {
    expect(
      (await world.open(repo, { title: 'Widget 500 has a typo in the manual' })).labels,
    ).toEqual(['documentation']);
    repo.labels = ['documentation'];
    onTestFinished(() => void (repo.labels = Object.keys(TOPICS)));
    expect(
      (await world.open(repo, { title: 'Widget 501 crashes with an exception' })).labels,
    ).toEqual([]);
  });

  it("points to an earlier issue with the maintainer's answer, until that is deleted", async () => {
    const { title, body } = past.answered!;
    const again = await world.open(repo, { title, body });
    expect(again.botComments[0]!.body).toMatch(/portrait photos.*answer/);
    await world.writesAfter(() => past.answered!.delete());
    await world.writesAfter(() => again.comment('/hunch'));
    expect(again.botComments[0]!.body).not.toContain('portrait');
  });

  it("shows nothing of it in another repository's comment", async () => {
    const other = world.github.createRepository(`${repo.owner}/other`, { files: FILES });
    const issue = await world.open(other, crashIn('parser'));
    expect(issue.botComments[0]!.body).not.toMatch(/widgets|similar fix|related/);
  });
});
