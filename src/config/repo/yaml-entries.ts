import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  Lexer,
  LineCounter,
  parseDocument,
  Parser,
  visit,
} from 'yaml';
import type { Document, YAMLError } from 'yaml';
import { quoted, type ConfigProblem } from './problem.js';
import { UNDECODED } from './source-text.js';

export interface YamlEntry {
  key: string;
  /** Every scalar in it is a string. */
  value: unknown;
  line: number;
}

const MAX_LENGTH = 32_000;
const MAX_DEPTH = 16;
const MAX_ALIASES = 50;
const QUOTE_IT = 'Put quotes around a value that starts with `*`, `!`, `@`, `[` or `{`.';
const CURES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  MULTIPLE_DOCS: 'Remove the `---` between its parts.',
  BLOCK_AS_IMPLICIT_KEY: 'Line up the keys, and put quotes around a value that holds `: `.',
  TAG_RESOLVE_FAILED: QUOTE_IT,
  BAD_SCALAR_START: QUOTE_IT,
  BAD_ALIAS: QUOTE_IT,
  BAD_DQ_ESCAPE: 'Write folders with `/`, and a backslash between single quotes.',
};

/** Checked first: the library recurses, and a stack that overflows there can abort the process. */
function nestsTooDeeply(text: string): boolean {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH) return true;
  }
  return false;
}

/** Faults that the parser lets through, or would take more than linear time to find. */
function findFault(document: Document): { offset: number; message: string } | undefined {
  let fault: ReturnType<typeof findFault>;
  let aliases = 0;
  visit(document, (_, node) => {
    if (isAlias(node) && (++aliases > MAX_ALIASES || !node.resolve(document))) {
      const message = `${quoted(`*${node.source}`)} is read as a YAML alias. ${QUOTE_IT}`;
      fault = { offset: node.range?.[0] ?? 0, message };
    }
    if (isScalar(node) && String(node.value).includes(UNDECODED)) {
      fault = {
        offset: node.range?.[0] ?? 0,
        message: 'This is not UTF-8. Save the file as UTF-8.',
      };
    }
    const seen = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      const offset = (isNode(key) && key.range?.[0]) || 0;
      if (!isScalar(key)) fault ??= { offset, message: `A key must be plain text. ${QUOTE_IT}` };
      else if (!seen.has(key.value)) seen.add(key.value);
      else fault ??= { offset, message: `${quoted(String(key.value))} is set twice. Keep one.` };
    }
    return fault ? visit.BREAK : undefined;
  });
  return fault;
}

function parseEntries(text: string): YamlEntry[] | ConfigProblem {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter };
  const document = parseDocument(text, options);
  const error = document.errors[0] ?? document.warnings[0];
  if (error) {
    const cure = CURES[error.code] ?? 'Check its indentation, colons and quotes.';
    return { line: lineAt(error.pos[0]), message: `This is not valid YAML. ${cure}` };
  }
  const fault = findFault(document);
  if (fault) return { line: lineAt(fault.offset), message: fault.message };
  const { contents } = document;
  if (contents === null || (isScalar(contents) && !contents.value)) return [];
  if (!isMap(contents)) {
    const message = 'The file holds no settings. Write each as `key: value`, with the space.';
    return { line: lineAt(contents.range[0]), message };
  }
  return contents.items.map(({ key, value }) => ({
    key: String(key),
    value: value ? (value.toJS(document) as unknown) : null,
    line: lineAt(key.range[0]),
  }));
}

/** The top-level keys of a YAML file, or the first thing that keeps it from being read. */
export function yamlEntries(text: string): YamlEntry[] | ConfigProblem {
  if (text.length > MAX_LENGTH) {
    return { message: `The file is longer than ${MAX_LENGTH} characters. Shorten it.` };
  }
  const tooDeep = { message: 'The file nests too deeply. Write each option out plainly.' };
  try {
    return nestsTooDeeply(text) ? tooDeep : parseEntries(text);
  } catch (error) {
    // The library throws this when aliases of aliases multiply.
    if (error instanceof ReferenceError) return tooDeep;
    throw error;
  }
}
