import { commentLines } from './thread/lines.js';

export type Command =
  | { name: 'rank' }
  | { name: 'explain'; path: string }
  | { name: 'not'; paths: string[] }
  | { name: 'off' }
  | { name: 'help'; isMistyped?: true };

const MAX_PATH_LENGTH = 1024;
const CALL = /^ {0,3}\/hunch(?=[?!.,:]*(?:\s|$)|[:-](?:off|help|explain|not)(?:\s|$))/i;
const MISTYPED: Command = { name: 'help', isMistyped: true };

/** A path as people give it: in quotes, with its lines, shortened as in the comment, or as a link. */
export function pathOf(given: string): string {
  const target = /^\[.*\]\((\S+)\)$/s.exec(given)?.[1] ?? given;
  const unquoted = /^([`"']).+\1$/s.test(target) ? target.slice(1, -1) : target;
  const linked = /^https?:\/\/\S+?\/blob\/[^/]+\/([^?#]+)/.exec(unquoted)?.[1];
  if (linked) return decoded(linked);
  return unquoted.replace(/(?::\d+(?:-\d+)?|#L\d+(?:-L\d+)?)$/, '').replace(/^[.…]?\//, '');
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** One path, which may hold spaces, or several. Any words after them are a remark. */
function pathsOf(argument: string): string[] {
  const pieces = (argument.match(/\[`[^`]+`\]\(\S+\)|`[^`]+`|"[^"]+"|[^\s,]+/g) ?? []).map(
    (piece) => piece.replace(/(?<=[^.])[.!;:]$/, ''),
  );
  const isPath = (piece = ''): boolean => /^[`"]|\.\w|\/$/.test(piece);
  const [first = '', ...rest] = isPath(pieces[0]) || pieces.length === 1 ? pieces : [argument];
  const others = rest.filter((piece) => !/^(?:and|n?or|not|&)$/i.test(piece));
  // The remark may name the right file, as in "not a.ts, it is in b.ts".
  const end = others.findIndex((piece) => !isPath(piece) && !piece.includes('/'));
  return [first, ...others.slice(0, end < 0 ? undefined : end)].map(pathOf).filter(Boolean);
}

function commandOn(line: string): Command | undefined {
  if (!CALL.test(line)) return undefined;
  const rest = line.trim().slice('/hunch'.length).trim();
  if (rest === '') return { name: 'rank' };
  if (/^off[.!]?$/i.test(rest)) return { name: 'off' };
  if (/^(?:help[.!?]?|--help|\?)$/i.test(rest)) return { name: 'help' };
  if (rest.length > MAX_PATH_LENGTH) return MISTYPED;
  const [, verb = '', argument = ''] = /^(\w+)\s+(.+)$/s.exec(rest) ?? [];
  const [path, paths] = [pathOf(argument), pathsOf(argument)];
  if (verb.toLowerCase() === 'explain' && path) return { name: 'explain', path };
  return verb.toLowerCase() === 'not' && paths.length > 0 ? { name: 'not', paths } : MISTYPED;
}

export function isCommandLine(line: string): boolean {
  return CALL.test(line);
}

/** Those that have a line to themselves, in the writer's own words. */
export function commandsIn(body: string | null | undefined): Command[] {
  if (!body || !/\/hunch/i.test(body)) return [];
  return [...commentLines(body)].flatMap(({ text, kind }) =>
    kind === 'spoken' ? (commandOn(text) ?? []) : [],
  );
}

/** The one that a comment is answered for: the last, unless that only asks for help. */
export function parseCommand(body: string | null | undefined): Command | undefined {
  const commands = commandsIn(body);
  return commands.findLast(({ name }) => name !== 'help') ?? commands.at(-1);
}
