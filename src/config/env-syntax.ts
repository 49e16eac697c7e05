export interface ParsedEnv {
  values: Map<string, string>;
  problems: EnvProblem[];
}

export interface EnvProblem {
  /** From 1. */
  line: number;
  /** It may hold a secret, so it is not for showing. */
  text: string;
  /** The name whose value ends at a `#` that touches it. Absent if the line was not read at all. */
  cut?: string;
}

const SKIPPED = /^\s*(?:#|$)/;
const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const QUOTED = /^\s*(["'`])(.*?)\1(.*)/s;
/** Unlike the last line of a key in base64, this has something after its `=`. */
const SETTING_ON_LATER_LINE = /\n\s*(?:export\s+)?[A-Z][A-Z\d_]*[ \t]*=[ \t]*[^\s=]/;

/**
 * Reads the syntax of Node's `util.parseEnv`, which joins a line without `=` to the next name and
 * reports nothing. Here a bad line costs no other.
 */
export function parseEnvText(text: string): ParsedEnv {
  const lines = linesOf(text);
  const values = new Map<string, string>();
  const problems: EnvProblem[] = [];
  for (let at = 0; at < lines.length; at++) {
    const place = { line: at + 1, text: lines[at]! };
    if (SKIPPED.test(place.text)) continue;
    const [, name, given = ''] = ASSIGNMENT.exec(place.text) ?? [];
    const isQuoted = /^\s*["'`]/.test(given);
    const read = isQuoted ? quotedValue([given, ...lines.slice(at + 1)]) : bareValue(given);
    if (!name || !read) {
      problems.push(place);
      continue;
    }
    if (read.isCut) problems.push({ ...place, cut: name });
    // A copy of .env.example has a blank for every name, which must not undo a line above it.
    if (read.value || !values.has(name)) values.set(name, read.value);
    at += read.moreLines ?? 0;
  }
  return { values, problems };
}

export function linesOf(text: string): string[] {
  return text.split(/\r*\n|\r/);
}

interface Value {
  value: string;
  isCut?: boolean;
  moreLines?: number;
}

function bareValue(given: string): Value {
  return { value: given.split('#')[0]!.trim(), isCut: /^(?:[^#]*[^#\s])?#/.test(given) };
}

/** Nothing if the quote is left open, or closes only after it has swallowed another setting. */
function quotedValue(lines: string[]): Value | undefined {
  const [, quote, inside = '', after = ''] = QUOTED.exec(lines.join('\n')) ?? [];
  if (!quote || !SKIPPED.test(after.split('\n')[0]!) || SETTING_ON_LATER_LINE.test(inside))
    return undefined;
  return {
    value: quote === '"' ? inside.replaceAll('\\n', '\n') : inside,
    moreLines: inside.split('\n').length - 1,
  };
}
