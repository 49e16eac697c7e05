import type * as Runtime from 'onnxruntime-node';
import { messageOf, UserError } from '../../support/errors.js';
import type { ModelFolder } from './model-folder.js';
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
    private readonly runtime: typeof Runtime,
    private readonly session: Runtime.InferenceSession,
    private readonly folder: ModelFolder,
    readonly encoder: TokenEncoder,
  ) {}

  static async load(folder: ModelFolder, maxTokens: number): Promise<TextModel> {
    const runtime = await loadRuntime();
    const encoder = await TokenEncoder.load(folder, maxTokens);
    // The runtime would also print each fault that we report.
    const session = await runtime.InferenceSession.create(folder.graph, {
      logSeverityLevel: 4,
    }).catch((error: unknown) => {
      throw folder.fault(`does not load (${firstLineOf(error)})`);
    });
    const unknown = session.inputNames.find((name) => !INPUTS.has(name));
    if (unknown) throw folder.fault(`needs the input "${unknown}", so it is not a text encoder`);
    return new TextModel(runtime, session, folder, encoder);
  }

  get outputNames(): readonly string[] {
    return this.session.outputNames;
  }

  async run(output: string, text: string, pairedText?: string): Promise<ModelOutput> {
    const tokens = this.encoder.encode(text, pairedText);
    const feeds = this.session.inputMetadata.map((input): [string, Runtime.Tensor] => {
      const type = input.isTensor && input.type === 'int32' ? 'int32' : 'int64';
      const values = INPUTS.get(input.name)!(tokens);
      return [input.name, new this.runtime.Tensor(type, values, [1, values.length])];
    });
    const results = await this.session
      .run(Object.fromEntries(feeds), [output], { logSeverityLevel: 4 })
      .catch((error: unknown) => {
        throw this.folder.fault(`fails on ${tokens.ids.length} tokens (${firstLineOf(error)})`);
      });
    const { data, dims, type } = results[output]!;
    if (type !== 'float32') throw this.folder.fault(`gives ${type} instead of float32`);
    return { values: data as Float32Array, shape: dims };
  }
}

async function loadRuntime(): Promise<typeof Runtime> {
  try {
    return await import('onnxruntime-node');
  } catch (error) {
    throw new UserError(
      `ONNX models need onnxruntime-node, which does not load (${firstLineOf(error)}). Run "ONNXRUNTIME_NODE_INSTALL=skip npm install onnxruntime-node".`,
    );
  }
}

function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n')[0]!.slice(0, 200);
}
