import { GH_COMMAND } from '../engine/sync/gh.js';
import type { SimilarIssue } from '../engine/tracker/tracker.js';
import type { Precedent } from '../rank/precedents.js';
import { describeRange } from '../rank/suspects/describe.js';
import type { Ranking } from '../rank/types.js';
import type { SearchOutcome, SearchResult } from '../search/types.js';
import { formatChance } from '../support/table.js';
import { clip, type Section } from './answer-text.js';

const MAX_REASONS = 2;
const MAX_TITLE_BYTES = 160;
const MAX_CHANGED_FILES = 3;
const STALE_TRACE =
  'The trace quotes a line that this file lacks, so it may be of another version.';

export function rankingSections(ranking: Ranking): Section[] {
  const { files, tests, suspects, range, worthShowing, precedents } = ranking;
  if (files.length === 0) return [{ heading: 'There are no text files to rank.' }];
  const doubt = worthShowing ? '' : ' These are weak guesses.';
  const sections = [
    {
      heading: `Likely files, each with the chance that a fix in this repository changes it.${doubt}`,
      items: files.map((file, at) => [
        `${at + 1}. ${locationOf(file)} (${formatChance(file.probability)})`,
        ...indented(file.reasons.slice(0, MAX_REASONS).join('; ')),
        ...indented(file.stale_line === undefined ? '' : STALE_TRACE),
      ]),
    },
    {
      heading: range ? `Suspects among ${describeRange(range, String)}, likeliest first:` : '',
      items: suspects.map(({ commit, subject, reasons }) => [
        `- ${commit.slice(0, 12)} ${clip(subject, MAX_TITLE_BYTES)}`,
        ...indented(reasons.slice(0, MAX_REASONS).join('; ')),
      ]),
    },
    {
      heading: 'Tests that the fix will probably change:',
      items: tests.map(({ path, probability }) => [`- ${path} (${formatChance(probability)})`]),
    },
    { heading: 'Similar issues that were fixed:', items: precedents.fixes.map(precedentLines) },
    { heading: 'Similar commits:', items: precedents.commits.map(precedentLines) },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

export function searchSections({ results, corrections, warnings }: SearchOutcome): Section[] {
  if (results.length === 0)
    return [{ heading: `Nothing matches.${warnings.length > 0 ? '' : ' Try other words.'}` }];
  const respelled = corrections.map(({ word, correction }) => `"${correction}" for "${word}"`);
  const note = respelled.length > 0 ? ` Also searched ${respelled.join(', ')}.` : '';
  const items = results.map((result, at) => [
    `${at + 1}. ${locationOf(result)}`,
    ...result.excerpt.flatMap(({ line, text }) => indented(`${line}: ${text}`)),
  ]);
  return [{ heading: `Matches, best first.${note}`, items }];
}

export function issueSections(issues: readonly SimilarIssue[], webUrl?: string): Section[] {
  if (issues.length === 0) return [{ heading: 'No earlier issue is like this one.' }];
  const items = issues.map((issue) => [
    `- #${issue.number} ${clip(issue.title, MAX_TITLE_BYTES)} (${formatChance(issue.probability)}, ${stateOf(issue)})`,
    ...changedLines(issue.fixedFiles),
  ]);
  const where = webUrl ? ` They are at ${webUrl}/issues.` : '';
  const doubt = issues.some(({ worthShowing }) => worthShowing) ? '' : ' None is a close match.';
  const heading = `Earlier issues, each with the chance that it reports the same thing.${doubt}${where}`;
  return [{ heading, items }];
}

export function syncAdvice(repo: string): Section[] {
  const quoted = /^[\w@:./-]+$/.test(repo) ? repo : `'${repo.replaceAll("'", "'\\''")}'`;
  return [
    {
      heading:
        'No tracker is known for this repository. Import one in either way, then call again:',
      items: [
        [`- With GITHUB_TOKEN set: hunch sync --repo ${quoted}`],
        [`- With gh: ${GH_COMMAND} | hunch sync --repo ${quoted} --issues -`],
      ],
    },
  ];
}

function locationOf({
  path,
  lines,
  symbol,
}: Pick<SearchResult, 'path' | 'lines' | 'symbol'>): string {
  return `${path}${lines ? `:${lines[0]}-${lines[1]}` : ''}${symbol ? ` ${symbol}` : ''}`;
}

function precedentLines({ id, title, files }: Precedent): string[] {
  return [`- ${id.slice(0, 12)} ${clip(title, MAX_TITLE_BYTES)}`, ...changedLines(files)];
}

function changedLines(files: readonly string[]): string[] {
  const more = files.length - MAX_CHANGED_FILES;
  const named = files.slice(0, MAX_CHANGED_FILES).join(', ');
  return indented(named && `changed ${named}${more > 0 ? ` and ${more} more` : ''}`);
}

function stateOf({ state, stateReason, fix }: SimilarIssue): string {
  if (fix && 'pullRequest' in fix) return `fixed by #${fix.pullRequest}`;
  if (fix) return fix.commit ? `fixed by ${fix.commit.slice(0, 12)}` : 'fixed';
  return stateReason ? `${state} as ${stateReason.toLowerCase().replace('_', ' ')}` : state;
}

function indented(line: string): string[] {
  return line ? [`   ${line}`] : [];
}
