import { describeStaleTrace } from '../rank/stale-lines.js';
import { describeRange } from '../rank/suspects/describe.js';
import type { RankedFile, Ranking } from '../rank/types.js';
import { formatChance, formatTable, oneLine } from '../support/table.js';

const SMALLEST_SHARE_SHOWN = 0.05;

export function formatRanking(ranking: Ranking, explain = false): string {
  const table = formatFiles(ranking, explain);
  if (ranking.worthShowing || ranking.files.length === 0) return table;
  return `${table}\n\nThese are weak guesses: no file stands out.`;
}

export function formatFiles(ranking: Ranking, explain: boolean): string {
  const { commit, files, tests } = ranking;
  if (files.length === 0) return `${commit.slice(0, 10)} has no text files to rank.`;
  const rows = files.map(({ path, lines, symbol, probability, reasons }, place) => [
    String(place + 1),
    formatChance(probability),
    `${path}:${lines[0]}`,
    symbol ?? '',
    reasons.slice(0, explain ? undefined : 1).join('; '),
  ]);
  const [header = '', ...lines] = formatTable(
    [['#', 'chance', `file at ${commit.slice(0, 10)}`, 'symbol', 'why'], ...rows],
    [0, 1],
  ).split('\n');
  const staleTrace = describeStaleTrace(files, (text) => `\`${oneLine(text)}\``);
  return [
    header,
    ...lines.flatMap((line, place) => (explain ? [line, formatShares(files[place]!)] : [line])),
    '',
    'The chances hold if the issue is fixed in this repository.',
    ...(staleTrace ? ['', staleTrace] : []),
    ...(tests.length > 0
      ? ['', `Tests to run: ${oneLine(tests.map(({ path }) => path).join(', '))}`]
      : []),
    ...suspectLines(ranking),
  ].join('\n');
}

function suspectLines({ suspects, range }: Ranking): string[] {
  if (!range || suspects.length === 0) return [];
  const rows = suspects.flatMap(({ commit, subject, reasons }) => [
    `  ${commit.slice(0, 10)}  ${oneLine(subject)}`,
    `${' '.repeat(14)}${oneLine(reasons.join('; '))}`,
  ]);
  return ['', `Suspects among ${describeRange(range, oneLine)}:`, ...rows];
}

function formatShares({ shares }: RankedFile): string {
  const parts = Object.entries(shares)
    .filter(([, share]) => Math.abs(share) >= SMALLEST_SHARE_SHOWN)
    .sort((a, b) => b[1] - a[1])
    .map(([signal, share]) => `${signal} ${share > 0 ? '+' : ''}${share.toFixed(2)}`);
  return `${' '.repeat(14)}${parts.join(', ') || 'no signal sets it apart'}`;
}
