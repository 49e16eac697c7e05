import { describeStaleTrace } from '../../rank/stale-lines.js';
import type { RankedFile } from '../../rank/types.js';
import { formatChance } from '../../support/table.js';
import type { CommentContent, Explanation } from './content.js';
import { fileUrl } from './links.js';
import { code, folded, link, sentence, table, text } from './markdown.js';

const FOLDED_BELOW = 0.05;
const USUALLY_OPEN = 3;
const MOST_OPEN = 5;
/** A fourth or fifth file stays open if it is at least this likely. */
const OPEN_PROBABILITY = 0.2;
const REASONS_PER_ROW = 2;
const MAX_EXPLAINED_REASONS = 8;
const LONG_PATH = 44;
const DEEP_TREE = 3;
const LEAST_SHARE = 0.005;

function percent(probability: number): string {
  return formatChance(probability).replace('<', '&lt;');
}

function linked(
  { repositoryUrl, commit }: CommentContent,
  file: RankedFile,
  label: string,
): string {
  const url = repositoryUrl && commit && fileUrl(repositoryUrl, commit, file);
  const [from, to] = file.lines;
  return url ? link(code(label), url) : code(`${file.path}:${from}${to > from ? `-${to}` : ''}`);
}

/**
 * A long path would squeeze the reasons, so its folder and name stand for it, or as much more as
 * tells it from the others. Paths in the same deep tree are cut too, so that the rows look alike.
 */
function labelOf(path: string, files: RankedFile[]): string {
  const parts = path.split('/');
  const tree = `${parts.slice(0, DEEP_TREE).join('/')}/`;
  const isLong = (of: string): boolean => of.length > LONG_PATH;
  if (!isLong(path) && !files.some((f) => isLong(f.path) && f.path.startsWith(tree))) return path;
  const others = files.filter((file) => file.path !== path);
  for (let from = parts.length - 2; from > 0; from--) {
    const ending = `/${parts.slice(from).join('/')}`;
    if (!others.some((other) => `/${other.path}`.endsWith(ending))) return `…${ending}`;
  }
  return path;
}

/** A constructor may bear the name of its class, and once is enough. */
function symbolOf(symbol: string): string {
  return symbol.replace(/(?<=^|\.)(\w+)\.\1$/, '$1');
}

function fileTable(comment: CommentContent, files: RankedFile[]): string {
  const rows = files.map((file) => [
    percent(file.probability),
    linked(comment, file, labelOf(file.path, comment.files)) +
      (file.symbol ? `<br>in&nbsp;${code(symbolOf(file.symbol))}` : ''),
    file.reasons.slice(0, REASONS_PER_ROW).map(sentence).join('<br>'),
  ]);
  return table(['Chance', 'File', 'Why'], ['--:', ':--', ':--'], rows);
}

function areWeakGuesses({ unsure, files }: CommentContent): boolean {
  return unsure || files.every(({ probability }) => probability < FOLDED_BELOW);
}

function listSections(comment: CommentContent): string[] {
  const { files } = comment;
  if (areWeakGuesses(comment)) {
    const cure = 'A stack trace, an error message or the name of a function would help.';
    return [`**No file stands out.** ${cure}`, folded('Weak guesses', fileTable(comment, files))];
  }
  const open = files
    .slice(0, MOST_OPEN)
    .filter(
      ({ probability }, index) =>
        probability >= (index < USUALLY_OPEN ? FOLDED_BELOW : OPEN_PROBABILITY),
    );
  const rest = files.filter((file) => !open.includes(file));
  const summary = `${rest.length} more ${rest.length === 1 ? 'file' : 'files'}`;
  return [
    '**Where the fix probably goes** (the chances hold if the issue is fixed in this repository)',
    fileTable(comment, open),
    ...(rest.length > 0 ? [folded(summary, fileTable(comment, rest))] : []),
  ];
}

export function fileSections(comment: CommentContent): string[] {
  if (comment.files.length === 0) return [];
  const staleTrace = describeStaleTrace(comment.files, code);
  return [...listSections(comment), ...(staleTrace ? [staleTrace] : [])];
}

/** Paths are whole here, to be copied into a test runner's command line. */
export function testSections(comment: CommentContent): string[] {
  const { repositoryUrl, commit, tests = [] } = comment;
  if (areWeakGuesses(comment) || tests.length === 0) return [];
  const links = tests.map((test) =>
    link(code(test.path), repositoryUrl && commit && fileUrl(repositoryUrl, commit, test)),
  );
  const summary = `${tests.length} ${tests.length === 1 ? 'test' : 'tests'} to run`;
  return [folded(summary, links.join(', '))];
}

export function explanationSections(comment: CommentContent, explanation: Explanation): string[] {
  if (explanation.verdict !== 'ranked') {
    const why =
      explanation.verdict === 'ignored'
        ? 'is left out by `ignore_paths` in the configuration.'
        : 'is not among the files that Hunch ranks. Give its whole path from the repository’s root.';
    return [`**About** ${code(explanation.path)}: it ${why}`];
  }
  const { file, place } = explanation;
  const standing = place ? `number ${place} in the list` : 'not in the list';
  const shares = Object.entries(file.shares)
    .filter(([, share]) => Math.abs(share) >= LEAST_SHARE)
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  const side = (title: string, sign: 1 | -1): string[] => {
    const parts = shares
      .filter(([, share]) => Math.sign(share) === sign)
      .map(([name, share]) => `${text(name)} ${sign > 0 ? '+' : '−'}${(share * sign).toFixed(2)}`);
    return parts.length > 0 ? [`- ${title}: ${parts.join(', ')}`] : [];
  };
  const reasons = file.reasons.slice(0, MAX_EXPLAINED_REASONS).map(sentence).join('; ');
  return [
    `**About** ${linked(comment, file, file.path)}: ${percent(file.probability)}, ${standing}.`,
    [
      `- Evidence: ${reasons || 'nothing in the issue points to it'}`,
      ...side('Raises its score', 1),
      ...side('Lowers its score', -1),
    ].join('\n'),
  ];
}
