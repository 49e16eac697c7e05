export interface ParsedEnv {
  values: Map<string, string>;
  problems: EnvProblem[];
}

export interface EnvProblem {
  /** From 1. */
  line: number;
  /** It may hold a secret, so it is not for showing. */
  text: string;
  /** Absent if the line was not read at all. */
  setting?: { name: string; flaw: Flaw };
}

/** `cut`: the value ends at a `#` that touches it. `quotes`: they do not enclose the whole value. */
export type Flaw = 'cut' | 'quotes';

const SKIPPED = /^\s*(?:#|$)/;
const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const QUOTED = /^\s*(["'`])(.*?)\1([^\n]*)/s;
const NOTHING_MORE = /^[\s;,]*(?:#|$)/;
/** Unlike the last line of a key in base64, this has something after its `=`. */
const SETTING_ON_LATER_LINE = /\n\s*(?:export\s+)?[A-Z][A-Z\d_]*[ \t]*=[ \t]*[^\s=]/;

/**
 * Reads the syntax of Node's `util.parseEnv`, which joins a line without `=` to the next name and
 * reports nothing. Here a bad line costs no other. A flawed value is what Node makes of it, since
 * an installation may be running on that.
 */
export function parseEnvText(text: string): ParsedEnv {
  const lines = linesOf(text);
  const values = new Map<string, string>();
  const problems: EnvProblem[] = [];
  for (let at = 0; at < lines.length; at++) {
    if (SKIPPED.test(lines[at]!)) continue;
    const [, name, given = ''] = ASSIGNMENT.exec(lines[at]!) ?? [];
    const isQuoted = /^\s*["'`]/.test(given);
    const read = isQuoted ? quotedValue(given, lines.slice(at + 1)) : bareValue(given);
    const { value, flaw, moreLines = 0 } = read;
    const place = { line: at + 1, text: lines.slice(at, at + moreLines + 1).join('\n') };
    if (!name) {
      problems.push(place);
      continue;
    }
    if (flaw) problems.push({ ...place, setting: { name, flaw } });
    // A copy of .env.example has a blank for every name, which must not undo a line above it.
    if (value || !values.has(name)) values.set(name, value);
    at += moreLines;
  }
  return { values, problems };
}

export function linesOf(text: string): string[] {
  return text.split(/\r*\n|\r/);
}

interface Value {
  value: string;
  flaw?: Flaw;
  moreLines?: number;
}

function bareValue(given: string): Value {
  const isCut = /^(?:[^#]*[^#\s])?#/.test(given);
  return { value: given.split('#')[0]!.trim(), flaw: isCut ? 'cut' : undefined };
}

/** A quote that is left open, or closes only after it has swallowed another setting, is plain text. */
function quotedValue(given: string, laterLines: string[]): Value {
  const [whole, quote, inside = '', after = ''] =
    QUOTED.exec([given, ...laterLines].join('\n')) ?? [];
  const isClean = NOTHING_MORE.test(after);
  if (!whole || SETTING_ON_LATER_LINE.test(isClean ? inside : whole))
    return { value: given.trim(), flaw: 'quotes' };
  return {
    value: quote === '"' ? inside.replaceAll('\\n', '\n') : inside,
    flaw: isClean ? undefined : 'quotes',
    moreLines: inside.split('\n').length - 1,
  };
}
