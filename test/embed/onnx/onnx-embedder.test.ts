import { describe, expect, it } from 'vitest';
import { createEmbedder } from '../../../src/embed/create-embedder.js';
import type { Embedder } from '../../../src/embed/embedder.js';
import { UserError } from '../../../src/support/errors.js';
import { parseIssue } from '../../../src/text/issue/parse-issue.js';
import { modelContext, passage } from '../../support/model-context.js';
import {
  crossEncoderModel,
  sentenceModel,
  VOCABULARY,
  writeModel,
  type ModelFiles,
} from '../../support/onnx-models.js';

async function embedderOf(files: ModelFiles, env = {}): Promise<Embedder> {
  const context = modelContext({
    HUNCH_EMBEDDER: 'onnx',
    HUNCH_EMBEDDER_MODEL: writeModel(files),
    ...env,
  });
  return (await createEmbedder(context))!;
}

/** How often each token was pooled, taking the rarest as once. */
function tokensIn(vector: Float32Array): Record<string, number> {
  expect(Math.hypot(...vector)).toBeCloseTo(1);
  const once = Math.min(...vector.filter((entry) => entry > 0));
  const counts = VOCABULARY.map((token, at) => [token, Math.round(vector[at]! / once)] as const);
  return Object.fromEntries(counts.filter(([, count]) => count > 0));
}

const FRAME = { '[CLS]': 1, '[SEP]': 1 };

describe('the onnx embedder', () => {
  it('is not the default', async () => {
    expect(await createEmbedder(modelContext({}))).toBeUndefined();
  });

  it('averages the tokens of the path and the text', async () => {
    const embedder = await embedderOf(sentenceModel());
    const vectors = await embedder.embedPassages([
      passage('Cache cache', 'parser'),
      passage('', 'other'),
    ]);
    expect(embedder.dimensions).toBe(VOCABULARY.length);
    expect(vectors.map(tokensIn)).toEqual([
      { ...FRAME, parser: 1, cache: 2 },
      { ...FRAME, '[UNK]': 1 },
    ]);
  });

  const clsFile = { '1_Pooling/config.json': '{"pooling_mode_cls_token": true}' };
  it.each([
    ['the setting', sentenceModel({ pools: true }), 'cls', { '[CLS]': 1 }],
    ['the setting before the folder', { ...sentenceModel(), ...clsFile }, 'last', { '[SEP]': 1 }],
    ['the folder', { ...sentenceModel(), ...clsFile }, '', { '[CLS]': 1 }],
    [
      'the graph before the folder',
      { ...sentenceModel({ pools: true }), ...clsFile },
      '',
      { ...FRAME, cache: 1 },
    ],
  ])('takes its pooling from %s', async (_, files, pooling, tokens) => {
    const embedder = await embedderOf(files, { HUNCH_EMBEDDER_POOLING: pooling });
    expect(tokensIn(await embedder.embedIssue({ title: 'cache' }))).toEqual(tokens);
  });

  it('puts the prefix before issues alone, and leaves their templates out', async () => {
    const embedder = await embedderOf(sentenceModel(), { HUNCH_EMBEDDER_QUERY_PREFIX: 'query' });
    const issue = await embedder.embedIssue(
      parseIssue({ title: 'cache', body: '<!-- socket -->' }),
    );
    expect(tokensIn(issue)).toEqual({ ...FRAME, query: 1, cache: 1 });
    expect(tokensIn((await embedder.embedPassages([passage('cache')]))[0]!)).toEqual({
      ...FRAME,
      cache: 1,
    });
  });

  it.each([
    [{}, { HUNCH_EMBEDDER_MAX_TOKENS: '64' }, 62],
    [{ 'tokenizer_config.json': '{"model_max_length": 10}' }, {}, 8],
  ])('cuts a long text, and still closes it', async (files, env, kept) => {
    const embedder = await embedderOf({ ...sentenceModel(), ...files }, env);
    const [vector] = await embedder.embedPassages([passage('cache '.repeat(50_000))]);
    expect(tokensIn(vector!)).toEqual({ ...FRAME, cache: kept });
  });

  it('has an id that follows the weights and settings, and not the folder', async () => {
    const [first, copy, ...others] = await Promise.all([
      embedderOf(sentenceModel()),
      embedderOf(sentenceModel()),
      embedderOf(sentenceModel({ scale: 2 })),
      embedderOf(sentenceModel(), { HUNCH_EMBEDDER_POOLING: 'cls' }),
      embedderOf(sentenceModel(), { HUNCH_EMBEDDER_MAX_TOKENS: '64' }),
    ]);
    expect(copy.id).toBe(first.id);
    expect(new Set([first, ...others].map(({ id }) => id)).size).toBe(4);
  });

  it.each([
    [{}, 'has no model.onnx'],
    [{ 'model.onnx': '' }, 'has no tokenizer.json'],
    [{ ...sentenceModel(), 'tokenizer.json': '<html>' }, 'unreadable tokenizer.json'],
    [{ ...sentenceModel(), 'tokenizer.json': '{}' }, 'tokenizer that does not load'],
    [{ ...sentenceModel(), 'onnx/model.onnx': 'version https://git-lfs' }, 'does not load'],
    [sentenceModel({ mask: 'pixel_mask' }), 'not a text encoder'],
    [sentenceModel({ scale: 0 }), 'a vector of zeros'],
    [sentenceModel({ scale: NaN }), 'not finite'],
    [crossEncoderModel(), /HUNCH_EMBEDDER_MODEL/],
  ])('refuses a faulty model in one line (%#)', async (files, cause) => {
    const error: unknown = await embedderOf(files).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect((error as Error).message).toMatch(cause);
    expect((error as Error).message).toMatch(/^.*HUNCH_EMBEDDER_MODEL.*$/);
  });
});
