import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onnx } from 'onnx-proto';
import { temporaryDirectory } from './git-repo.js';

export type ModelFiles = Record<string, string | Uint8Array>;

/** Each token's vector is 1 at its own position here, so a test can work out any output. */
export const VOCABULARY = [
  '[UNK]',
  '[CLS]',
  '[SEP]',
  'cache',
  'parser',
  'socket',
  'query',
  'header',
];

const { FLOAT, INT64 } = onnx.TensorProto.DataType;
const WIDTH = VOCABULARY.length;

const value = (name: string, elemType: number, shape: (string | number)[]) => {
  const dim = shape.map((size) =>
    typeof size === 'string' ? { dimParam: size } : { dimValue: size },
  );
  return { name, type: { tensorType: { elemType, shape: { dim } } } };
};
const node = (
  opType: string,
  input: string[],
  output: string,
  whole: Record<string, number> = {},
) => ({
  opType,
  input,
  output: [output],
  attribute: Object.entries(whole).map(([name, i]) => ({
    name,
    i,
    type: onnx.AttributeProto.AttributeType.INT,
  })),
});

function modelFiles(
  weightOf: (token: number) => number,
  inputs: string[],
  graph: onnx.IGraphProto,
): ModelFiles {
  const floatData = VOCABULARY.flatMap((_, row) =>
    VOCABULARY.map((_, at) => (at === row ? weightOf(row) : 0)),
  );
  const initializer = [
    { name: 'table', dataType: FLOAT, dims: [WIDTH, WIDTH], floatData },
    ...[1, 2].map((axis) => ({
      name: `axis${axis}`,
      dataType: INT64,
      dims: [1],
      int64Data: [axis],
    })),
  ];
  const input = inputs.map((name) => value(name, INT64, ['batch', 'tokens']));
  const model = {
    irVersion: 8,
    opsetImport: [{ version: 13 }],
    graph: { name: 'tiny', initializer, input, ...graph },
  };
  const tokenizer = {
    added_tokens: VOCABULARY.slice(0, 3).map((content, id) => ({ id, content, special: true })),
    normalizer: { type: 'BertNormalizer', lowercase: true },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    post_processor: { type: 'BertProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
    decoder: null,
    model: {
      type: 'WordPiece',
      unk_token: '[UNK]',
      continuing_subword_prefix: '##',
      vocab: Object.fromEntries(VOCABULARY.map((token, id) => [token, id])),
    },
  };
  return {
    'onnx/model.onnx': onnx.ModelProto.encode(model).finish(),
    'tokenizer.json': JSON.stringify(tokenizer),
  };
}

/** The tokens' vectors, each multiplied by its entry in one of the inputs. */
const maskedTokens = (mask: string, output: string) => [
  node('Gather', ['table', 'input_ids'], 'vectors'),
  node('Cast', [mask], 'flags', { to: FLOAT }),
  node('Unsqueeze', ['flags', 'axis2'], 'mask'),
  node('Mul', ['vectors', 'mask'], output),
];

export function sentenceModel({
  scale = 1,
  pools = false,
  mask = 'attention_mask',
} = {}): ModelFiles {
  return modelFiles(() => scale, ['input_ids', mask], {
    node: [
      ...maskedTokens(mask, 'last_hidden_state'),
      node('ReduceSum', ['last_hidden_state', 'axis1'], 'sentence_embedding', { keepdims: 0 }),
    ],
    output: [
      value('last_hidden_state', FLOAT, ['batch', 'tokens', WIDTH]),
      ...(pools ? [value('sentence_embedding', FLOAT, ['batch', WIDTH])] : []),
    ],
  });
}

/** Like `sentenceModel`, but it first multiplies two square matrices of this size, to take time. */
export function slowSentenceModel(size: number): ModelFiles {
  const shape = { dataType: INT64, dims: [2], int64Data: [size, size] };
  const tensor = { name: 'value', t: shape, type: onnx.AttributeProto.AttributeType.TENSOR };
  return modelFiles(() => 1, ['input_ids', 'attention_mask'], {
    node: [
      ...maskedTokens('attention_mask', 'tokens'),
      { opType: 'Constant', output: ['shape'], attribute: [tensor] },
      node('ReduceMax', ['tokens'], 'one', { keepdims: 0 }),
      node('Expand', ['one', 'shape'], 'square'),
      node('MatMul', ['square', 'square'], 'product'),
      node('ReduceMax', ['product'], 'scale', { keepdims: 0 }),
      node('Mul', ['tokens', 'scale'], 'last_hidden_state'),
    ],
    output: [value('last_hidden_state', FLOAT, ['batch', 'tokens', WIDTH])],
  });
}

/** Its score is the number of pairs of equal words, one from each text. */
export function crossEncoderModel(): ModelFiles {
  return modelFiles(
    (token) => Number(token > 2),
    ['input_ids', 'attention_mask', 'token_type_ids'],
    {
      node: [
        ...maskedTokens('token_type_ids', 'second'),
        node('Sub', ['vectors', 'second'], 'first'),
        node('ReduceSum', ['first', 'axis1'], 'firstSum', { keepdims: 0 }),
        node('ReduceSum', ['second', 'axis1'], 'secondSum', { keepdims: 0 }),
        node('Mul', ['firstSum', 'secondSum'], 'shared'),
        node('ReduceSum', ['shared', 'axis1'], 'logits'),
      ],
      output: [value('logits', FLOAT, ['batch', 1])],
    },
  );
}

export function writeModel(files: ModelFiles, directory = temporaryDirectory()): string {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, file)), { recursive: true });
    writeFileSync(join(directory, file), content);
  }
  return directory;
}
