import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { OFF_COMMENT } from '../../src/triage/comment/render.js';
import { crashIn, FILES, listedFiles, useApp } from '../support/behaviour.js';
import type { FakeRepository } from '../support/github/repository.js';

const world = useApp();
let repo: FakeRepository;
let configured: string | null = null;
const createRepository = () => {
  const files = { ...FILES, '.github/CODEOWNERS': 'src/parser.py @acme/protocols\n' };
  return world.createRepository({ files, labels: ['parsing'], isPrivate: true });
};
beforeAll(async () => {
  repo = createRepository();
  await world.writesAfter(() => world.github.install(repo.owner));
});
// The commands of one test must not count towards the limit in the next.
beforeEach(async () => void (await world.app.database.deleteFrom('commands').execute()));

const configure = (text: string | null) => repo.push({ '.github/hunch.yml': (configured = text) });
const startEachWith = (text: string | null) =>
  beforeEach(async () => {
    if (configured !== text) await world.writesAfter(() => configure(text));
  });
const PATH_LABELS = 'path_labels:\n  parsing: [src/parser.py]\n';

describe('a new issue', () => {
  startEachWith(null);

  it('gets one comment with ten files, in a repository never heard of, while GraphQL is down', async () => {
    const repo = createRepository();
    world.github.faults.add('error', { on: /graphql/, times: Infinity });
    const issue = repo.openIssue(crashIn('parser'));
    await world.github.webhooks.flush();
    await expect.poll(() => issue.botComments, { timeout: 100_000 }).toHaveLength(1);
    world.github.faults.clear();
    await world.settle();
    expect(listedFiles(issue)).toHaveLength(10);
    expect(listedFiles(issue)[0]).toBe('src/parser.py');
    expect(issue.botComments[0]!.body).toContain(`/blob/${repo.git.head}/src/parser.py#L`);
    expect(issue.botComments[0]!.body).toContain('`acme/protocols`');
    expect(await world.facts.of(repo.id).predictions.get(issue.number)).toMatchObject({
      shown: true,
      commit: repo.git.head,
    });
  });

  it('gets nothing more from a repeated delivery, even after a push', async () => {
    repo.openIssue(crashIn('cache'));
    const [opened] = world.github.webhooks.take();
    const deliver = () => world.github.webhooks.send(opened!);
    expect(await world.writesAfter(() => Promise.all([deliver(), deliver()]))).toEqual([
      'POST comments',
    ]);
    expect(await world.writesAfter(() => repo.push({ 'README.md': 'Widgets' }))).toEqual([]);
    expect(await world.writesAfter(deliver)).toEqual([]);
  });

  it('is ranked from its title if it has no body and no author', async () => {
    const issue = await world.open(repo, {
      title: '`send_digest` in src/mailer.py fails',
      body: null,
      author: null,
    });
    expect(listedFiles(issue)[0]).toBe('src/mailer.py');
  });

  it('is skipped if a bot opened it', async () => {
    expect(
      await world.writesAfter(() =>
        repo.openIssue({ ...crashIn('auth'), author: 'renovate[bot]' }),
      ),
    ).toEqual([]);
  });

  it("gets its own comment beside another's that carries our marker", async () => {
    const issue = repo.openIssue(crashIn('auth'));
    const copies = ['reporter', 'other[bot]'].map((author) => issue.comment(OFF_COMMENT, author));
    await world.settle();
    expect(listedFiles(issue)[0]).toBe('src/auth.py');
    expect(copies.map(({ body }) => body)).toEqual([OFF_COMMENT, OFF_COMMENT]);
  });

  it('gets no comment in a repository without commits', async () => {
    const empty = world.createRepository({ files: undefined });
    expect(await world.writesAfter(() => empty.openIssue(crashIn('parser')))).toEqual([]);
  });
});

describe('an edit', () => {
  startEachWith(null);

  it('changes the comment, but not the first prediction', async () => {
    const issue = await world.open(repo, crashIn('router'));
    expect(await world.writesAfter(() => issue.edit(crashIn('clock')))).toEqual(['PATCH comments']);
    expect(listedFiles(issue)[0]).toBe('src/clock.py');
    const prediction = await world.facts.of(repo.id).predictions.get(issue.number);
    expect(prediction?.files[0]?.path).toBe('src/router.py');
  });

  it('writes nothing if the comment would be the same', async () => {
    const issue = await world.open(repo, crashIn('upload'));
    expect(await world.writesAfter(() => issue.edit({ body: `${issue.body}\n` }))).toEqual([]);
  });
});

describe('commands', () => {
  startEachWith(null);

  it("/hunch ranks an old issue with its thread's details, and makes no prediction", async () => {
    const issue = repo.addIssue({ title: 'It is broken' });
    issue.comment(crashIn('billing').body, 'reporter');
    expect(await world.writesAfter(() => issue.comment('/hunch'))).toEqual([
      'POST comments',
      'POST reactions',
    ]);
    expect(listedFiles(issue)[0]).toBe('src/billing.py');
    expect(await world.facts.of(repo.id).predictions.get(issue.number)).toBeUndefined();
  });

  it('/hunch explain edits the one comment, for the author too', async () => {
    const issue = await world.open(repo, crashIn('images'));
    const before = issue.botComments[0]!.body;
    expect(
      await world.writesAfter(() => issue.comment('/hunch explain src/images.py', 'Reporter')),
    ).toEqual(['PATCH comments', 'POST reactions']);
    const added = issue.botComments[0]!.body.split('\n').filter((line) => !before.includes(line));
    expect(added.join('\n')).toContain('src/images.py');
  });

  it('/hunch off holds through edits, until /hunch', async () => {
    const issue = await world.open(repo, crashIn('search'));
    await world.writesAfter(() => issue.comment('/hunch off'));
    expect(issue.botComments).toMatchObject([{ body: OFF_COMMENT }]);
    expect(await world.writesAfter(() => issue.edit(crashIn('locale')))).toEqual([]);
    await world.writesAfter(() => issue.comment('/hunch'));
    expect(listedFiles(issue)[0]).toBe('src/locale.py');
  });

  it.each(['delivered', 'lost'])(
    'deleting the comment means off, with the event %s',
    async (fate) => {
      const issue = await world.open(repo, crashIn('writer'));
      issue.deleteComment(issue.botComments[0]!);
      if (fate === 'lost') world.github.webhooks.take();
      expect(await world.writesAfter(() => issue.edit(crashIn('cache')))).toEqual([]);
      expect(await world.writesAfter(() => issue.comment('/hunch'))).toEqual([
        'POST comments',
        'POST reactions',
      ]);
    },
  );

  it('are ignored from strangers and bots, and inside quotes and code', async () => {
    const issue = await world.open(repo, crashIn('mailer'));
    issue.comment('/hunch off', 'passer-by');
    issue.comment('/hunch off', 'other[bot]');
    issue.comment('> /hunch off');
    expect(await world.writesAfter(() => issue.comment('```\n/hunch off\n```'))).toEqual([]);
  });

  it('are limited to three a minute on an issue, but for /hunch off', async () => {
    const issue = await world.open(repo, crashIn('clock'));
    const writes = await world.writesAfter(() =>
      ['auth', 'cache', 'router', 'upload'].map((name) =>
        issue.comment(`/hunch explain src/${name}.py`),
      ),
    );
    expect(writes.filter((write) => write === 'PATCH comments')).toHaveLength(3);
    expect(issue.comments.filter(({ reactions }) => reactions)).toHaveLength(3);
    expect(await world.writesAfter(() => issue.comment('/hunch off'))).toHaveLength(1);
  });

  it('that arrive out of order end as the last one says', async () => {
    const issue = await world.open(repo, crashIn('auth'));
    issue.comment('/hunch');
    issue.comment('/hunch off');
    for (const delivery of world.github.webhooks.take().reverse())
      await world.writesAfter(() => world.github.webhooks.send(delivery));
    expect(issue.botComments).toMatchObject([{ body: OFF_COMMENT }]);
  });
});

describe('the configuration', () => {
  it.each([
    ['mode: auto', ['POST comments', 'POST labels'], true],
    ['mode: labels-only', ['POST labels'], false],
    ['mode: dry-run', [], false],
    ['mode: on-request', [], false],
    ['skip_authors: [reporter]', [], undefined],
    ['enabled: false', [], undefined],
  ])('%s writes %j', async (line, writes, shown) => {
    configure(`${line}\n${PATH_LABELS}`);
    const issue = repo.openIssue(crashIn('parser'));
    expect(await world.writesAfter(() => {})).toEqual(writes);
    expect((await world.facts.of(repo.id).predictions.get(issue.number))?.shown).toBe(shown);
  });

  it('on-request answers /hunch, with the number of files and the paths that it sets', async () => {
    configure(`mode: on-request\nmax_files: 3\nignore_paths: [src/cache.py]\n${PATH_LABELS}`);
    const issue = await world.open(repo, {
      ...crashIn('parser'),
      title: 'parse_header fails, after evict_entry',
    });
    expect(await world.writesAfter(() => issue.comment('/hunch'))).toEqual([
      'POST comments',
      'POST labels',
      'POST reactions',
    ]);
    expect(listedFiles(issue)).toHaveLength(3);
    expect(listedFiles(issue)).not.toContain('src/cache.py');
  });

  it.each(['mode: [labels-only', 'mdoe: labels-only', 'mode: label-only'])(
    'broken as %j is no louder than before',
    async (broken) => {
      await world.writesAfter(() => configure('mode: labels-only'));
      configure(broken);
      expect(await world.writesAfter(() => repo.openIssue(crashIn('parser')))).toEqual([]);
    },
  );

  it('names its mistake in a comment that is due anyway', async () => {
    await world.writesAfter(() => configure('mode: auto'));
    configure('max_file: 3');
    const issue = await world.open(repo, crashIn('parser'));
    expect(issue.botComments[0]!.body).toContain('max_files');
  });

  it("is inherited from the owner's .github repository", async () => {
    const heir = world.createRepository();
    world.github.createRepository(`${heir.owner}/.github`, {
      files: { '.github/hunch.yml': 'max_files: 2' },
    });
    expect(listedFiles(await world.open(heir, crashIn('parser')))).toHaveLength(2);
  });
});

describe('labels', () => {
  startEachWith(PATH_LABELS);
  const recordsOf = async (number: number) =>
    (await world.facts.of(repo.id).issues.get(number))?.labelRecords;

  it('a removed one is never put back, and counts against the guess', async () => {
    configure(`mode: on-request\n${PATH_LABELS}`);
    const issue = await world.open(repo, crashIn('parser'));
    await world.writesAfter(() => issue.comment('/hunch'));
    expect(await recordsOf(issue.number)).toEqual([
      { label: 'parsing', ours: true, removed: false },
    ]);
    issue.unlabel('parsing');
    world.github.webhooks.take();
    await world.writesAfter(() => issue.comment('/hunch'));
    expect(issue.labels).toEqual([]);
    expect(await recordsOf(issue.number)).toEqual([
      { label: 'parsing', ours: true, removed: true },
    ]);
  });

  it('one that a person adds in mid-job stays beside ours', async () => {
    const issue = repo.openIssue(crashIn('parser'));
    world.github.before(/POST .*labels/, () => issue.label('urgent'));
    await world.settle();
    expect(issue.labels).toEqual(['urgent', 'parsing']);
    expect(await recordsOf(issue.number)).toEqual([
      { label: 'parsing', ours: true, removed: false },
    ]);
  });

  it.each(['comments', 'labels'])(
    'the same one, added by a person just before we post %s, is theirs',
    async (what) => {
      const issue = repo.openIssue(crashIn('parser'));
      world.github.before(new RegExp(`POST .*${what}`), () => issue.label('parsing'));
      await world.settle();
      expect(await recordsOf(issue.number)).toEqual([]);
    },
  );

  it('one whose reply was lost is still known as ours', async () => {
    world.github.faults.add('stored-then-502', { on: /POST .*labels/ });
    const issue = repo.openIssue(crashIn('parser'));
    expect(await world.writesAfter(() => {})).toEqual(['POST comments', 'POST labels']);
    expect(await recordsOf(issue.number)).toEqual([
      { label: 'parsing', ours: true, removed: false },
    ]);
  });
});
