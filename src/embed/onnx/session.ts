import type * as Runtime from 'onnxruntime-node';
import { messageOf, UserError } from '../../support/errors.js';

export interface SessionNames {
  inputs: readonly string[];
  outputs: readonly string[];
}

/** One row of whole numbers for each input. */
export type Feeds = Record<string, number[]>;

export interface OutputTensor {
  type: string;
  data: unknown;
  dims: readonly number[];
}

/** A loaded ONNX graph. */
export interface OnnxSession extends SessionNames {
  run(feeds: Feeds, output: string): Promise<OutputTensor>;
}

/** The runtime would also print each fault that we report. */
const QUIET = { logSeverityLevel: 4 } as const;

/** Only for a main thread: see `openSessionInChild`. */
export async function openSession(graph: string): Promise<OnnxSession> {
  const { InferenceSession, Tensor } = await loadRuntime();
  const session = await InferenceSession.create(graph, QUIET);
  return {
    inputs: session.inputNames,
    outputs: session.outputNames,
    async run(feeds, output) {
      const tensors = session.inputMetadata.map((input): [string, Runtime.Tensor] => {
        const type = input.isTensor && input.type === 'int32' ? 'int32' : 'int64';
        const values = feeds[input.name]!;
        return [input.name, new Tensor(type, values, [1, values.length])];
      });
      const results = await session.run(Object.fromEntries(tensors), [output], QUIET);
      const { type, data, dims } = results[output]!;
      return { type, data, dims };
    },
  };
}

async function loadRuntime(): Promise<typeof Runtime> {
  // Since 1.29 the runtime reports to Microsoft unless it finds this.
  process.env.ORT_DISABLE_TELEMETRY = '1';
  try {
    return await import('onnxruntime-node');
  } catch (error) {
    throw new UserError(
      `ONNX models need onnxruntime-node, which does not load (${firstLineOf(error)}). Run "ONNXRUNTIME_NODE_INSTALL=skip npm install onnxruntime-node".`,
    );
  }
}

export function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n')[0]!.slice(0, 200);
}
