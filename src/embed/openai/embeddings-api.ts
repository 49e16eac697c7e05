import type OpenAI from 'openai';
import { z } from 'zod';
import type { ModelContext } from '../../config/model-settings.js';
import { sumOf } from '../../support/collections.js';
import { UserError } from '../../support/errors.js';
import { checkedVector } from '../checked-vector.js';
import { explainFailure, openAiClient } from './client.js';
import { TokenBudget } from './token-budget.js';

const DEFAULT_MODEL = 'text-embedding-3-small';
const TIMEOUT_MS = 120_000;

const replySchema = z.object({
  data: z.array(z.object({ index: z.number().optional(), embedding: z.array(z.number()) })),
});

/** One request for embeddings: within the budget, and with its answer checked. */
export class EmbeddingsApi {
  readonly model: string;
  private readonly askedDimensions: number | undefined;
  private readonly client: OpenAI;
  private readonly budget: TokenBudget;

  constructor({ dataDirectory, models: { embedder, openai } }: ModelContext) {
    this.model = embedder.model ?? DEFAULT_MODEL;
    this.askedDimensions = embedder.dimensions;
    this.client = openAiClient(openai);
    this.budget = new TokenBudget(
      dataDirectory,
      'HUNCH_EMBEDDER_DAILY_TOKENS',
      embedder.dailyTokens,
    );
  }

  get host(): string {
    return new URL(this.client.baseURL).host;
  }

  async embed(input: string[], dimensions: number | undefined): Promise<Float32Array[]> {
    const { client, model } = this;
    // Unless it is told "float", the client decodes base64, and reads a list of numbers as zeros.
    const request = {
      model,
      input,
      dimensions: this.askedDimensions,
      encoding_format: 'float' as const,
    };
    const reply = await this.budget
      .spend(
        sumOf(input, (text) => Buffer.byteLength(text)),
        () => client.embeddings.create(request, { timeout: TIMEOUT_MS }),
      )
      .catch((error: unknown) => {
        throw explainFailure(error, client, 'HUNCH_EMBEDDER_MODEL, HUNCH_EMBEDDER_MAX_TOKENS');
      });
    const rows = replySchema.safeParse(reply).data?.data ?? [];
    const byIndex = new Map(rows.map(({ index, embedding }, at) => [index ?? at, embedding]));
    if (rows.length !== input.length || !input.every((_, index) => byIndex.has(index))) {
      throw new UserError(
        `${this.host} did not answer with one vector for each text. Check that OPENAI_BASE_URL is an OpenAI-compatible server, with its /v1.`,
      );
    }
    return input.map((_, index) => checkedVector(byIndex.get(index)!, dimensions, model));
  }
}
