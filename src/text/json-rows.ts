import { statSync } from 'node:fs';
import type { z } from 'zod';
import { UserError } from '../support/errors.js';
import { CUT_OFF, jsonMistakeIn } from './json-mistakes.js';
import { readTextFile } from './read-file.js';

/** All rows are held in memory, where they take several times their size on disk. */
const MAX_MEGABYTES = 256;
const BETWEEN_ROWS = /[\s,]*/y;
const LINE_END = /\r\n|[\r\n]/g;

/**
 * Reads the objects in a file that a user names: JSON lines, an array, or several arrays or indented
 * objects in a row, as `gh` and `jq` print them. A mistake is a `UserError` that gives its line.
 */
export function readRows<Row>(file: string, schema: z.ZodType<Row>): Row[] {
  const text = readWithinLimit(file);
  const rows: Row[] = [];
  let isInArray = false;
  const refuse = (offset: number, fault: string): UserError => {
    const line = 1 + (text.slice(0, offset).match(LINE_END)?.length ?? 0);
    const place = isInArray ? `line ${line}, row ${rows.length + 1}` : `line ${line}`;
    return new UserError(`${file}, ${place}: ${fault}`);
  };
  for (let at = nextPart(text, 0); at < text.length; at = nextPart(text, at)) {
    if (text[at] === (isInArray ? ']' : '[')) {
      isInArray = !isInArray;
      at++;
      continue;
    }
    const source = text.slice(at, endOfObject(text, at));
    const value = objectIn(source);
    if (!value) {
      const { offset, cause } = jsonMistakeIn(source);
      throw refuse(at + offset, `not valid JSON. ${cause}`);
    }
    const result = schema.safeParse(value);
    if (!result.success) throw refuse(at, faultOf(value, result.error.issues[0]!));
    rows.push(result.data);
    at += source.length;
  }
  if (isInArray) throw refuse(text.trimEnd().length, `not valid JSON. ${CUT_OFF}`);
  return rows;
}

function readWithinLimit(file: string): string {
  const check = (bytes: number): void => {
    if (bytes <= MAX_MEGABYTES * 2 ** 20) return;
    throw new UserError(`${file} is larger than the limit of ${MAX_MEGABYTES} MB. Split it.`);
  };
  check(sizeOf(file));
  const text = readTextFile(file);
  // A pipe has no size until it is read.
  check(text.length);
  return text;
}

/** Reading a file says better why it cannot be had. */
function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

function nextPart(text: string, from: number): number {
  BETWEEN_ROWS.lastIndex = from;
  BETWEEN_ROWS.test(text);
  return BETWEEN_ROWS.lastIndex;
}

/** Just past the closing brace. What is no object, or has an open string, ends with its line. */
function endOfObject(text: string, start: number): number {
  let depth = 0;
  let isInString = false;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if ((char === '\n' || char === '\r') && (isInString || text[start] !== '{')) return at;
    if (char === '"') isInString = !isInString;
    else if (isInString) at += Number(char === '\\');
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at + 1;
  }
  return text.length;
}

function objectIn(source: string): object | undefined {
  try {
    return source.startsWith('{') ? (JSON.parse(source) as object) : undefined;
  } catch {
    return undefined;
  }
}

function faultOf(row: object, { path, message }: z.core.$ZodIssue): string {
  const [field] = path;
  if (field === undefined) return `${message}. Mend or remove that row.`;
  if (field in row) return `"${path.join('.')}": ${message}. Mend or remove that row.`;
  const fields = Object.entries(row);
  const [wrapper] =
    fields.find(([, held]) => Array.isArray(held) && hasField(held[0], field)) ?? [];
  if (wrapper === undefined) return `"${String(field)}" is missing. Add it, or remove that row.`;
  return `"${String(field)}" is missing. If the rows are under ${JSON.stringify(wrapper)}, give that array alone.`;
}

function hasField(value: unknown, field: PropertyKey): boolean {
  return typeof value === 'object' && value !== null && field in value;
}
