import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { createEmbedder } from '../../../src/embed/create-embedder.js';
import { modelContext, passage } from '../../support/model-context.js';
import { OpenAiServer } from '../../support/openai-server.js';

let server: OpenAiServer;
beforeEach(async () => void (server = await OpenAiServer.start()));
afterEach(() => server.stop());

async function start(env = {}) {
  const settings = { ...server.env, HUNCH_EMBEDDER: 'openai', HUNCH_EMBEDDER_DIMENSIONS: '16' };
  return (await createEmbedder(modelContext({ ...settings, ...env })))!;
}
const passages = (count: number, word: string) =>
  Array.from({ length: count }, (_, at) => passage(`${word} number${at}`));
const takeSizes = () => server.requests.splice(0).map(({ input }) => input!.length);

describe('batches of texts', () => {
  it.each([
    [100, 400],
    [10, 413],
    [1, 422],
  ])('shrink to a limit of %i, told by status %i, and stay so', async (inputs, status) => {
    const texts = passages(inputs * 2 + 5, 'socket');
    const expected = await (await start()).embedPassages(texts);
    server.limit = { inputs, status };
    const embedder = await start();
    expect(await embedder.embedPassages(texts)).toEqual(expected);
    takeSizes();
    await embedder.embedPassages(passages(inputs * 2, 'parser'));
    const largest = Math.max(...takeSizes());
    expect(largest).toBeLessThanOrEqual(inputs);
    expect(largest).toBeGreaterThan(inputs / 2);
  });

  it('stay large after one text was too long, and the error names its setting', async () => {
    const embedder = await start({ HUNCH_EMBEDDER_MAX_TOKENS: '20000' });
    const embedding = embedder.embedPassages([...passages(7, 'a'), passage('long '.repeat(2000))]);
    await expect(embedding).rejects.toThrow(/too long.*HUNCH_EMBEDDER_MAX_TOKENS/);
    takeSizes();
    await embedder.embedPassages(passages(30, 'b'));
    expect(takeSizes()).toEqual([30]);
  });

  it('are not tried again for a model that does not exist', async () => {
    server.fail(404);
    const embedding = (await start()).embedPassages(passages(8, 'a'));
    await expect(embedding).rejects.toThrow('HUNCH_EMBEDDER_MODEL');
    expect(takeSizes()).toEqual([8]);
  });
});
