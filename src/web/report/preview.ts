import { formatChance } from '../../support/table.js';
import { day, html, type Html } from './html.js';
import { folded, section } from './parts.js';
import { labelsOf, type TrialIssue } from './trial.js';

const OPEN_ISSUES = 10;
const RECENT_ISSUES = 50;
const NAMED_FILES = 3;

const mark = (isRight: boolean): Html =>
  html` <span class="${isRight ? 'hit' : 'miss'}">${isRight ? '✓' : '✗'}</span>`;

function line(name: string, items: Html[]): Html | false {
  const listed = items.map((item, at) => html`${at > 0 && ', '}${item}`);
  return (
    items.length > 0 &&
    html`<dt>${name}</dt>
      <dd>${listed}</dd>`
  );
}

function filesOf({ listed, silence, files, answer }: TrialIssue): Html[] {
  if (!listed) return [html`none (${silence ?? 'no file stands out'})`];
  // A right file is worth seeing wherever it stood.
  return files
    .filter(({ path }, place) => place < NAMED_FILES || answer.includes(path))
    .map(
      ({ path, probability }) =>
        html`<code>${path}</code
          >&nbsp;${formatChance(probability)}${answer.includes(path) && mark(true)}`,
    );
}

function issueItem(issue: TrialIssue, byId: Map<string, TrialIssue>): Html {
  const { repo, number, title, url, createdAt, outcome, fixChance, answer, files, listed } = issue;
  const labels = labelsOf(issue).map(
    ({ name, isRight }) => html`${name}${(isRight || outcome !== 'open') && mark(isRight)}`,
  );
  const related = issue.related.map(({ id, isDuplicate, isSame }) => {
    const other = byId.get(`${repo} ${id}`);
    const name = other ? `#${other.number} ${other.title}` : id;
    return html`${name}${isDuplicate && ' (likely duplicate)'}${isSame && mark(true)}`;
  });
  const isMissed = !listed || !files.some(({ path }) => answer.includes(path));
  const missed = answer
    .slice(0, isMissed ? NAMED_FILES : 0)
    .map((path) => html`<code>${path}</code>`);
  return html`<li>
    <b class="${outcome === 'fixed' ? 'hit' : 'quiet'}">${outcome}</b>
    <div>
      ${url ? html`<a href="${url}">${title}</a>` : title}
      <small
        >${repo}#${number} · ${day(createdAt)} · ${formatChance(fixChance)} chance of a fix</small
      >
      <dl>
        ${[line('Files', filesOf(issue)), line('Missed', missed), line('Labels', labels), line('Related', related)]}
      </dl>
    </div>
  </li>`;
}

export function previewSection(issues: readonly TrialIssue[]): Html {
  const byId = new Map(issues.map((issue) => [`${issue.repo} ${issue.id}`, issue]));
  const items = issues
    .toSorted((a, b) => b.createdAt - a.createdAt)
    .slice(0, RECENT_ISSUES)
    .map((issue) => issueItem(issue, byId));
  const list = (some: Html[]): Html =>
    html`<ol class="preview">
      ${some}
    </ol>`;
  const rest = items.slice(OPEN_ISSUES);
  return section(
    'What it would have said',
    'The newest issues, each with how it ended. A tick marks what proved right.',
    html`${list(items.slice(0, OPEN_ISSUES))}${rest.length > 0 && folded(`${rest.length} more`, list(rest))}`,
  );
}
