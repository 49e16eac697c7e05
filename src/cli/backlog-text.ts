import { counted, quote } from '../signals/shared/wording.js';
import { groupBy } from '../support/collections.js';
import { formatChance } from '../support/table.js';
import {
  type Backlog,
  type BacklogIssue,
  FINDING_TITLES,
  type FindingName,
} from '../triage/backlog/types.js';
import { formatTable, oneLine } from './terminal.js';

const ROWS_PER_TABLE = 10;
const TITLE_WIDTH = 56;

/** The counts, a table for each finding with the surest first, and where the issues fall. */
export function formatBacklog({ commit, issues }: Backlog, { all }: { all?: boolean }): string {
  const opening = `${counted(issues.length, 'open issue')}, at commit ${commit.slice(0, 10)}.`;
  if (issues.length === 0) return opening;
  const lanes: [string, string[][]][] = Object.entries(FINDING_TITLES).map(([name, title]) => [
    title,
    rowsOf(issues, name as FindingName),
  ]);
  const rest = issues.filter(({ findings }) => findings.length === 0);
  lanes.push([
    'Nothing found',
    rest.map((issue) =>
      rowOf(issue, null, issue.listed ? `perhaps in ${quote(issue.files[0]?.path ?? '')}` : ''),
    ),
  ]);
  const summary = formatTable(
    lanes.map(([title, rows]) => [`  ${title}`, String(rows.length)]),
    [1],
  );
  const tables = lanes.map(([title, rows]) => section(title, rows, [0, 1], all));
  const areas = section('Areas, with their owners and commonest files', areaRows(issues), [0], all);
  return [`${opening}\n${summary}`, ...tables, areas].filter(Boolean).join('\n\n');
}

function section(title: string, rows: string[][], rightAligned: number[], all = false): string {
  if (rows.length === 0) return '';
  const shown = all ? rows : rows.slice(0, ROWS_PER_TABLE);
  const more = rows.length - shown.length;
  const lines = formatTable(shown, rightAligned).split('\n');
  if (more > 0) lines.push(`… and ${more} more, which --all lists`);
  return [title, ...lines].join('\n  ');
}

function rowsOf(issues: readonly BacklogIssue[], wanted: FindingName): string[][] {
  return issues
    .flatMap((issue) =>
      issue.findings.filter(({ name }) => name === wanted).map((found) => ({ issue, ...found })),
    )
    .sort((a, b) => (b.probability ?? 0) - (a.probability ?? 0))
    .map(({ issue, probability, reason }) => {
      const others = issue.group.filter((of) => of !== issue.number && of !== issue.duplicateOf);
      const group =
        wanted === 'duplicate' && others.length > 0 ? `; with #${others.join(', #')}` : '';
      return rowOf(issue, probability, reason + group);
    });
}

function rowOf({ number, title }: BacklogIssue, chance: number | null, reason: string): string[] {
  const letters = [...oneLine(title)];
  const short =
    letters.length > TITLE_WIDTH ? [...letters.slice(0, TITLE_WIDTH - 1), '…'] : letters;
  return [`#${number}`, chance === null ? '' : formatChance(chance), short.join(''), reason];
}

function areaRows(issues: readonly BacklogIssue[]): string[][] {
  return largestFirst(groupBy(issues, ({ area }) => area)).flatMap(([area, within]) => {
    const names = within.flatMap(({ owners }) => [...owners.codeOwners, ...owners.recentAuthors]);
    // One flat folder may hold most of a project, and its files then say more.
    const files = within.flatMap(({ files }) => files[0]?.path.split('/').at(-1) ?? []);
    return area === null ? [] : [[String(within.length), area, commonest(names), commonest(files)]];
  });
}

function commonest(names: string[]): string {
  return largestFirst(groupBy(names, (name) => name))
    .slice(0, 3)
    .map(([name]) => name)
    .join(', ');
}

function largestFirst<Key, Item>(groups: Map<Key, Item[]>): [Key, Item[]][] {
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}
