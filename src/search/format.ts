import { oneLine } from '../support/table.js';
import type { ExcerptLine, SearchOutcome, SearchResult } from './types.js';

export interface FormatOptions {
  colour: boolean;
  /** Whether each result names its repository. */
  showsRepo: boolean;
}

const STYLES = { place: '1', quiet: '2', match: '1;33' };

export function formatOutcome(
  { results, corrections }: Pick<SearchOutcome, 'results' | 'corrections'>,
  { colour, showsRepo }: FormatOptions,
): string {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const highlighted = ({ text, highlights }: ExcerptLine): string =>
    highlights.reduceRight(
      (rest, [start, end]) =>
        rest.slice(0, start) + paint('match', rest.slice(start, end)) + rest.slice(end),
      text,
    );
  const block = ({ repo, path, lines, symbol, score, excerpt }: SearchResult): string => {
    const places = lines ? [showsRepo && repo, `${path}:${lines[0]}`] : [repo, path];
    const heading = [
      paint('place', oneLine(places.filter(Boolean).join('  '))),
      symbol && oneLine(symbol),
      paint('quiet', score.toFixed(2)),
    ];
    const body = excerpt.map(
      (line) => `${paint('quiet', String(line.line).padStart(6))}  ${highlighted(line)}`,
    );
    return [heading.filter(Boolean).join('  '), ...body].join('\n');
  };
  if (results.length === 0) return 'Nothing matches. Try other words, or another --level.';
  const respelled = corrections.map(({ word, correction }) => `"${correction}" for "${word}"`);
  const note = respelled.length > 0 ? [`Also searched ${respelled.join(', ')}.`] : [];
  return [...note, ...results.map(block)].join('\n\n');
}
