import { sumOf } from '../support/collections.js';
import { oneLine } from '../support/table.js';
import { DEFAULT_TOP } from './tools.js';

export interface Section {
  heading: string;
  /** Best first. Each is one or more lines. */
  items?: string[][];
}

export interface AnswerContent {
  /** The checkout's top folder, or the repository's name. */
  place: string;
  commit: string;
  worktree: boolean;
  sections: Section[];
  warnings: readonly string[];
}

/** Paths and code take about three bytes for each token, which keeps this under 2,000 tokens. */
export const MAX_ANSWER_BYTES = 5000;
const MAX_LINE_BYTES = 600;
const SHORTENED = 'The last entries were left out for length. A higher "top" makes room for them.';

/** An answer of bounded size. A `top` above the default raises the bound in proportion. */
export function renderAnswer(answer: AnswerContent, top: number): string {
  const { place, commit, worktree, warnings } = answer;
  const state = worktree ? ', with any uncommitted changes. Paths start at that folder' : '';
  const sections = [
    { heading: `${place} at commit ${commit.slice(0, 12)}${state}.` },
    ...answer.sections,
    ...(warnings.length > 0
      ? [{ heading: 'Warnings:', items: warnings.map((each) => [`- ${each}`]) }]
      : []),
  ].map(({ heading, items = [] }) => [[heading], ...items].map(blockOf));
  const textOf = (): string => sections.map((blocks) => blocks.join('\n')).join('\n\n');
  const maxBytes = MAX_ANSWER_BYTES * Math.max(1, top / DEFAULT_TOP);
  if (Buffer.byteLength(textOf()) <= maxBytes) return textOf();
  const sizeOf = (blocks: string[]): number => sumOf(blocks.slice(1), ({ length }) => length);
  sections.push([SHORTENED]);
  while (Buffer.byteLength(textOf()) > maxBytes)
    sections.reduce((most, each) => (sizeOf(each) > sizeOf(most) ? each : most)).pop();
  return textOf();
}

/** Cuts between characters, and marks the cut. */
export function clip(text: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(maxBytes));
  return read < text.length ? `${text.slice(0, read)}…` : text;
}

/** Text from a repository or an issue cannot start a line of its own. */
function blockOf(lines: string[]): string {
  return lines.map((line) => clip(oneLine(line), MAX_LINE_BYTES)).join('\n');
}
