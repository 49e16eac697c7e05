import type { Hunk } from '../../git/patches.js';

const INDENTATION_MATTERS = /\.(?:pyi?|pyx|ya?ml|coffee|nim|haml|pug|sass)$/;
const STRING_OR_LAYOUT = /"([^"\n]{0,200})"|'([^'\n]{0,200})'|[\s;]+|,(?=\s{0,200}[)\]}])/g;

/** Whether a hunk changes only spaces, line breaks, quotes, semicolons and trailing commas. */
export function isReformatting({ path, lines }: Hunk): boolean {
  if (lines.length === 0 || addedLetters(lines) !== 0) return false;
  const [before, after] = ['+', '-'].map((other) =>
    lines.flatMap((line) => (line.startsWith(other) || !line.slice(1).trim() ? [] : line.slice(1))),
  ) as [string[], string[]];
  if (withoutLayout(before) !== withoutLayout(after)) return false;
  const isRewrapped = before.length !== after.length;
  return !INDENTATION_MATTERS.test(path) || isRewrapped || nestingOf(before) === nestingOf(after);
}

/** Nearly every real change adds or removes some, which is quick to see. */
function addedLetters(lines: readonly string[]): number {
  let added = 0;
  for (const line of lines) {
    if (line[0] === ' ') continue;
    const sign = line[0] === '+' ? 1 : -1;
    for (let at = 1; at < line.length; at++)
      if (line[at]! >= 'a' && line[at]! <= 'z') added += sign;
  }
  return added;
}

function withoutLayout(lines: readonly string[]): string {
  return lines
    .join('\n')
    .replace(STRING_OR_LAYOUT, (_, double?: string, single?: string) =>
      (double ?? single) === undefined ? '' : `"${double ?? single}"`,
    );
}

/** For each line, whether it goes in, stays or comes out. A new width of indentation keeps that. */
function nestingOf(lines: readonly string[]): string {
  const indents = lines.map((line) => line.length - line.trimStart().length);
  return indents.map((indent, at) => Math.sign(indent - (indents[at - 1] ?? indent))).join();
}
