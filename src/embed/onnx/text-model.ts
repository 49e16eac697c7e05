import { isMainThread } from 'node:worker_threads';
import { TransientError, UserError } from '../../support/errors.js';
import { openSessionInChild } from './child-session.js';
import type { ModelFolder } from './model-folder.js';
import { firstLineOf, openSession, type OnnxSession } from './session.js';
import { TokenEncoder, type EncodedText } from './token-encoder.js';

export interface ModelOutput {
  values: Float32Array;
  shape: readonly number[];
}

const INPUTS = new Map<string, (tokens: EncodedText) => number[]>([
  ['input_ids', ({ ids }) => ids],
  ['attention_mask', ({ ids }) => ids.map(() => 1)],
  ['token_type_ids', ({ types }) => types],
  ['position_ids', ({ ids }) => [...ids.keys()]],
]);

/**
 * An ONNX transformer with its tokenizer. Texts go in one at a time: on a CPU, padding costs about
 * what a batch saves, and a quantised model's output would depend on the rest of its batch.
 */
export class TextModel {
  private constructor(
    private readonly session: OnnxSession,
    private readonly folder: ModelFolder,
    readonly encoder: TokenEncoder,
  ) {}

  static async load(folder: ModelFolder, maxTokens: number): Promise<TextModel> {
    const encoder = await TokenEncoder.load(folder, maxTokens);
    const open = isMainThread ? openSession : openSessionInChild;
    const session = await open(folder.graph).catch(blame(folder, 'does not load'));
    const unknown = session.inputs.find((name) => !INPUTS.has(name));
    if (unknown) throw folder.fault(`needs the input "${unknown}", so it is not a text encoder`);
    return new TextModel(session, folder, encoder);
  }

  get outputNames(): readonly string[] {
    return this.session.outputs;
  }

  async run(output: string, text: string, pairedText?: string): Promise<ModelOutput> {
    const tokens = this.encoder.encode(text, pairedText);
    const feeds = Object.fromEntries(
      this.session.inputs.map((name) => [name, INPUTS.get(name)!(tokens)]),
    );
    const { data, dims, type } = await this.session
      .run(feeds, output)
      .catch(blame(this.folder, `fails on ${tokens.ids.length} tokens`));
    if (type !== 'float32') throw this.folder.fault(`gives ${type} instead of float32`);
    return { values: data as Float32Array, shape: dims };
  }
}

/** What the runtime throws is the model's fault. Our own errors already name their cause. */
function blame(folder: ModelFolder, fault: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof UserError || error instanceof TransientError) throw error;
    throw folder.fault(`${fault} (${firstLineOf(error)})`);
  };
}
