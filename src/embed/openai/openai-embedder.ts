import type { ModelContext } from '../../config/model-settings.js';
import type { Embedder } from '../embedder.js';
import { Batcher } from './batches.js';
import { EmbeddingsApi } from './embeddings-api.js';
import { tagged } from './request-text.js';
import { VectorCache } from './vector-cache.js';

const DEFAULT_MAX_TOKENS = 8192;
const NATIVE_DIMENSIONS = new Map([
  ['text-embedding-3-small', 1536],
  ['text-embedding-3-large', 3072],
]);

export async function createOpenAiEmbedder(context: ModelContext): Promise<Embedder> {
  const { embedder: settings, openai } = context.models;
  const api = new EmbeddingsApi(context);
  const maxTokens = settings.maxTokens ?? DEFAULT_MAX_TOKENS;
  const recipe = `openai:${api.host}:${api.model}:${maxTokens}:${settings.dimensions ?? 'native'}`;
  const cache = new VectorCache(context.dataDirectory, recipe);
  const batcher = new Batcher();

  /** Each batch is stored as it arrives, so work that is cut short is not paid for twice. */
  const embedCached = async (texts: string[], dimensions?: number): Promise<Float32Array[]> => {
    const vectors = cache.find(texts);
    const missing = [...new Set(texts)].filter((text) => !vectors.has(text));
    await batcher.sendAll(missing, async (batch) => {
      const embedded = await api.embed(batch, dimensions);
      batch.forEach((text, index) => vectors.set(text, embedded[index]!));
      cache.store(new Map(batch.map((text) => [text, vectors.get(text)!])));
    });
    return texts.map((text) => vectors.get(text)!);
  };
  const inTags = (heading: string, first: string, rest: string, second: string): string => {
    const start = `${tagged(heading, first, maxTokens >> 1)}\n`;
    return start + tagged(rest, second, maxTokens - Buffer.byteLength(start));
  };

  // Another server may give any length under any name, so it is asked.
  const known =
    settings.dimensions ?? (openai.baseUrl ? undefined : NATIVE_DIMENSIONS.get(api.model));
  const dimensions = known ?? (await embedCached(['a']))[0]!.length;
  return {
    id: `${recipe}:${dimensions}`,
    dimensions,
    readsText: true,
    // Issues are not cached: nothing of one may outlast its deletion.
    async embedIssue({ title, body }) {
      return (await api.embed([inTags('title', title, 'body', body ?? '')], dimensions))[0]!;
    },
    embedPassages: (passages) =>
      embedCached(
        passages.map(({ path, text }) => inTags('path', path, 'content', text)),
        dimensions,
      ),
  };
}
