import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { createEmbedder } from '../../../src/embed/create-embedder.js';
import type { Embedder } from '../../../src/embed/embedder.js';
import { TransientError, UserError } from '../../../src/support/errors.js';
import { dot } from '../../../src/support/vectors.js';
import { parseIssue } from '../../../src/text/issue/parse-issue.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { modelContext, passage } from '../../support/model-context.js';
import { OpenAiServer } from '../../support/openai-server.js';

let server: OpenAiServer;
let directory: string;
beforeEach(
  async () => void ([server, directory] = [await OpenAiServer.start(), temporaryDirectory()]),
);
afterEach(() => (vi.useRealTimers(), server.stop()));

/** Each call stands for a restart: only the data directory carries over. */
async function start(env = {}): Promise<Embedder> {
  const settings = {
    ...server.env,
    HUNCH_EMBEDDER: 'openai',
    HUNCH_EMBEDDER_DIMENSIONS: '64',
    ...env,
  };
  return (await createEmbedder(modelContext(settings, directory)))!;
}
const sent = (): string[] => server.requests.flatMap(({ input }) => input!);
const passDays = (days: number) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * 86_400_000 });

describe('the openai embedder', () => {
  it('sends tagged text, and gives unit vectors in order', async () => {
    const embedder = await start();
    const issue = await embedder.embedIssue(
      parseIssue({ title: 'socket leak', body: 'Ports stay open <!-- hint -->' }),
    );
    const [far, near] = await embedder.embedPassages([
      passage('draw chart', 'a.js'),
      passage('socket leak', 'b.js'),
    ]);
    expect(server.requests[0]).toEqual({
      model: 'text-embedding-3-small',
      input: ['<title>socket leak</title>\n<body>Ports stay open</body>'],
      dimensions: 64,
      encoding_format: 'float',
    });
    expect(sent()[1]).toBe('<path>a.js</path>\n<content>draw chart</content>');
    expect(dot(near!, near!)).toBeCloseTo(1);
    expect(dot(issue, near!)).toBeGreaterThan(dot(issue, far!));
  });

  it("asks for a model's length once, and keeps models apart", async () => {
    const [first, again] = [
      await start({ HUNCH_EMBEDDER_DIMENSIONS: '' }),
      await start({ HUNCH_EMBEDDER_DIMENSIONS: '' }),
    ];
    expect([first.dimensions, again.id, server.requests.length]).toEqual([16, first.id, 1]);
    const other = await start({ HUNCH_EMBEDDER_DIMENSIONS: '', HUNCH_EMBEDDER_MODEL: 'other' });
    expect(other.id).not.toBe(first.id);
    expect(server.requests).toHaveLength(2);
  });

  it('stays within the limits on inputs and tokens', async () => {
    const embedder = await start();
    await embedder.embedPassages(Array.from({ length: 2049 }, (_, at) => passage('', `${at}`)));
    await embedder.embedPassages(
      Array.from({ length: 40 }, (_, at) => passage('🎉'.repeat(9000), `${at}`)),
    );
    expect(server.requests.map(({ input }) => input!.length)).toEqual([2048, 1, 36, 4]);
  });

  it.each(['', '<|endoftext|>', '\ud83c', '語'.repeat(70_000)])(
    'can send any issue (%#)',
    async (text) => {
      expect(await (await start()).embedIssue({ title: text, body: text })).toHaveLength(64);
    },
  );

  it('pays for a text once, and keeps none of it', async () => {
    const [first] = await (await start()).embedPassages([passage('secret'), passage('secret')]);
    const [, again] = await (await start()).embedPassages([passage('new'), passage('secret')]);
    expect(again).toEqual(first);
    expect(sent()).toHaveLength(2);
    expect(readFileSync(join(directory, 'models/vectors.sqlite')).includes('secret')).toBe(false);
  });

  it('forgets vectors that go unused for 30 days, and rebuilds a damaged cache', async () => {
    const embedder = await start();
    await embedder.embedPassages([passage('old')]);
    passDays(31);
    await embedder.embedPassages([]);
    await embedder.embedPassages([passage('old')]);
    writeFileSync(join(directory, 'models/vectors.sqlite'), 'damage'.repeat(1000));
    await embedder.embedPassages([passage('old')]);
    expect(sent()).toHaveLength(3);
  });

  it('stops at the daily budget, across restarts, until the next day', async () => {
    const embed = async (text: string) =>
      (await start({ HUNCH_EMBEDDER_DAILY_TOKENS: '200' })).embedPassages([
        passage(text.repeat(100)),
      ]);
    server.fail(400);
    await expect(embed('a')).rejects.toThrow('refused the request');
    await embed('a');
    await expect(embed('b')).rejects.toThrow('Raise HUNCH_EMBEDDER_DAILY_TOKENS');
    expect(server.requests).toHaveLength(2);
    passDays(1);
    expect(await embed('b')).toHaveLength(1);
  });

  it.each([
    [new Array(64).fill(0), 'a vector of zeros'],
    [[1, 2, 3], '3 numbers instead of 64'],
    [new Array(64).fill(1e39), 'not finite'],
    [new Array(64).fill(null), 'one vector for each text'],
    ['AACAPw==', 'one vector for each text'],
  ])('refuses a bad vector, and does not store it (%#)', async (vector, cause) => {
    const [embedder, sound] = [await start(), server.embed];
    server.embed = () => vector;
    await expect(embedder.embedPassages([passage('text')])).rejects.toThrow(cause);
    server.embed = sound;
    const [stored] = await embedder.embedPassages([passage('text')]);
    expect(dot(stored!, stored!)).toBeCloseTo(1);
  });

  it('waits out a passing rate limit', async () => {
    server.fail(429, {}, 2);
    expect(await (await start()).embedIssue({ title: 'a' })).toHaveLength(64);
  });

  it.each([
    [503, {}, TransientError, 'status 503'],
    [429, { error: { code: 'insufficient_quota' } }, UserError, 'no quota left'],
    [
      404,
      { error: { message: 'No such\nmodel for key-for-tests' } },
      UserError,
      'No such model for [redacted]',
    ],
    [200, { data: [] }, UserError, 'one vector for each text'],
    [200, null, UserError, 'one vector for each text'],
  ])('explains status %i with %j', async (status, body, kind, cause) => {
    server.fail(status, body, 3);
    const failure = (await start()).embedIssue({ title: 'a' });
    await expect(failure).rejects.toThrow(kind);
    await expect(failure).rejects.toThrow(cause);
  });

  it('names a missing or wrong key, and never shows it', async () => {
    await expect(start({ OPENAI_API_KEY: '', OPENAI_BASE_URL: '' })).rejects.toThrow(
      'OPENAI_API_KEY is not set',
    );
    const failure = (await start({ OPENAI_API_KEY: 'mistyped' })).embedIssue({ title: 'a' });
    await expect(failure).rejects.toThrow(/^(?!.*mistyped).*Set OPENAI_API_KEY/);
  });
});
