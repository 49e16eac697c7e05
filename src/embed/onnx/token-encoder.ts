import * as tokenizers from '@huggingface/tokenizers';
import { messageOf } from '../../support/errors.js';
import { TOKENIZER_FILE, TOKENIZER_SETTINGS_FILE, type ModelFolder } from './model-folder.js';

export interface EncodedText {
  ids: number[];
  /** Which text of a pair each token belongs to. */
  types: number[];
}

/** What we use of the library's class, whose own declarations do not resolve under NodeNext. */
interface Tokenizer {
  tokenize(text: string): string[];
  token_to_id(token: string): number | undefined;
  model: { unk_token_id?: number };
  post_processor: {
    post_process(
      first: string[],
      second: string[] | null,
      addSpecialTokens: boolean,
    ): { tokens: string[]; token_type_ids?: number[] };
  } | null;
}

/** Few tokens are longer, so text past this many characters a token is not worth tokenising. */
const CHARACTERS_PER_TOKEN = 10;

/** Turns texts into a model's input, cut so that the closing special tokens still fit. */
export class TokenEncoder {
  private constructor(
    private readonly tokenizer: Tokenizer,
    readonly maxTokens: number,
  ) {}

  static async load(folder: ModelFolder, maxTokens: number): Promise<TokenEncoder> {
    const definition = await folder.readJson(TOKENIZER_FILE);
    const settings = await folder.readJson(TOKENIZER_SETTINGS_FILE);
    const { Tokenizer } = tokenizers as unknown as {
      Tokenizer: new (definition: object, settings: object) => Tokenizer;
    };
    try {
      const limit = Math.min(maxTokens, Number(settings.model_max_length) || Infinity);
      return new TokenEncoder(new Tokenizer(definition, settings), limit);
    } catch (error) {
      throw folder.fault(`has a tokenizer that does not load (${messageOf(error)})`);
    }
  }

  /** Of a pair, each text gets half of the room, and whatever the other leaves. */
  encode(text: string, pairedText?: string): EncodedText {
    const first = this.tokenize(text);
    const second = pairedText === undefined ? null : this.tokenize(pairedText);
    const room = this.maxTokens - this.frame([], second && []).tokens.length;
    const kept = first.slice(0, Math.max(room >> 1, room - (second?.length ?? 0)));
    const { tokens, token_type_ids } = this.frame(
      kept,
      second && second.slice(0, room - kept.length),
    );
    const { tokenizer } = this;
    return {
      ids: tokens.map((token) => tokenizer.token_to_id(token) ?? tokenizer.model.unk_token_id ?? 0),
      types: token_type_ids ?? tokens.map(() => 0),
    };
  }

  private tokenize(text: string): string[] {
    return this.tokenizer.tokenize(text.slice(0, this.maxTokens * CHARACTERS_PER_TOKEN));
  }

  private frame(
    first: string[],
    second: string[] | null,
  ): { tokens: string[]; token_type_ids?: number[] } {
    const framed = this.tokenizer.post_processor?.post_process(first, second, true);
    return framed ?? { tokens: [...first, ...(second ?? [])] };
  }
}
