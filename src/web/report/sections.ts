import { placeOfHit } from '../../triage/scorecard.js';
import type { ReportCase } from './data.js';
import { day, html, percent, whole, type Html } from './html.js';
import { countOf, figure, folded, intervalOf, section, shareOf, table } from './parts.js';
import { calibrationPlot, trendPlot, weightPlot } from './plots.js';
import { trendOf } from './statistics.js';
import type { ReportSummary } from './summary.js';

const OPEN_WEIGHTS = 14;
const OPEN_LABELS = 8;
const RECENT_CASES = 8;
const NAMED_FILES = 2;

export function headline({ top1, top10, top10WhenShown, silent }: ReportSummary): Html {
  return html`<div class="figures">
    ${[
      figure(top10, 'right file in the top 10', 'fixes'),
      figure(top1, 'right file first', 'fixes'),
      figure(top10WhenShown, 'top 10, when it spoke', 'fixes'),
      figure(silent, 'stayed silent', 'issues'),
    ]}
  </div>`;
}

export function trendSection(cases: readonly ReportCase[]): Html {
  const title = 'Hit rate over time';
  const { window, points } = trendOf(cases);
  if (points.length < 2) return section(title, `This needs more than ${window} fixes.`);
  return section(title, `Each point covers the ${window} fixes up to it.`, trendPlot(points));
}

export function calibrationSection({ calibration }: ReportSummary): Html {
  const title = 'Calibration of the files’ chances';
  if (calibration.length === 0)
    return section(title, 'This needs a fix whose files were given chances.');
  const note = 'On issues that were fixed. Honest chances lie on the dashed line.';
  return section(title, note, calibrationPlot(calibration));
}

export function weightSection({ weights, repositories, source }: ReportSummary): Html {
  if (weights.length === 0)
    return section('Signal weights', 'These results hold no single set of weights.');
  const rest = weights.slice(OPEN_WEIGHTS);
  const isLearned = weights.some(({ mean, priorMean }) => mean !== priorMean);
  const hint =
    source === 'app' && repositories.length > 1 ? ' Add --repo to see what one has learned.' : '';
  const note = isLearned
    ? 'Dots are the learned weights, with two standard deviations; rings are where they started.'
    : `The weights that a repository starts from, with two standard deviations.${hint}`;
  const more =
    rest.length > 0 && folded(`${rest.length} smaller weights`, weightPlot(rest, weights));
  return section(
    'Signal weights',
    note,
    html`${weightPlot(weights.slice(0, OPEN_WEIGHTS), weights)}${more}`,
  );
}

function whyNoLabels({ source, trial }: ReportSummary): string {
  if (source === 'app') return 'Hunch has added no labels.';
  return trial
    ? 'Hunch would have added no labels.'
    : 'To see labels, duplicates and unfixed issues, run "hunch mine --all", and give its output to "hunch eval --task tracker".';
}

export function labelSection(summary: ReportSummary): Html {
  const { labels, source, trial } = summary;
  const title = 'Label precision';
  if (labels.length === 0) return section(title, whyNoLabels(summary));
  const note =
    source === 'app'
      ? 'A label counts as right until a person removes it, so this is an upper bound.'
      : 'A label counts as right if the issue really had it.';
  const tableOf = (some: typeof labels): Html =>
    table(
      [source === 'app' || trial ? 'Label' : 'Repository', 'Right', 'Share', 'Interval'],
      some.map((label) => [label.name, countOf(label), shareOf(label), intervalOf(label)]),
    );
  const rest = labels.slice(OPEN_LABELS);
  const more = rest.length > 0 && folded(`${rest.length} more`, tableOf(rest));
  return section(title, note, html`${tableOf(labels.slice(0, OPEN_LABELS))}${more}`);
}

export function repositorySection({ repositories }: ReportSummary): Html | undefined {
  if (repositories.length < 2) return undefined;
  const rows = repositories.map(({ repo, top1, top3, top10 }) => [
    repo,
    whole(top1.of),
    ...[top1, top3, top10].map(shareOf),
  ]);
  const header = ['Repository', 'Fixes', 'First', 'Top 3', 'Top 10'];
  return section('Repositories', 'Where a right file stood.', table(header, rows));
}

function caseItem(each: ReportCase): Html {
  const { name, title, url, time, shown, predicted, changed } = each;
  const place = placeOfHit(each);
  const guess = predicted[(place ?? 1) - 1];
  const named = changed.slice(0, NAMED_FILES).map((path) => html` <code>${path}</code>`);
  const more = changed.length - named.length;
  const fix =
    named.length > 0
      ? html`Changed${named}${more > 0 && ` and ${more} more`}`
      : 'The fix changed no file that could be ranked';
  return html`<li>
    <b class="${place ? 'hit' : 'miss'}">${place ? `No. ${place}` : 'Miss'}</b>
    <div>
      ${url ? html`<a href="${url}">${title}</a>` : title}
      <small>${name} · ${day(time)}${!shown && ' · stayed silent'}</small>
      ${guess && html`<small>${place ? 'Found' : 'Guessed'} <code>${guess.path}</code>${guess.probability >= 0.005 && ` at ${percent(guess.probability)}`}</small>`}
      ${!place && html`<small>${fix}</small>`}
    </div>
  </li>`;
}

export function recentSection(cases: readonly ReportCase[], kind: 'hits' | 'misses'): Html {
  const recent = cases
    .filter((each) => (placeOfHit(each) !== undefined) === (kind === 'hits'))
    .sort((a, b) => b.time - a.time)
    .slice(0, RECENT_CASES);
  if (recent.length === 0) return section(`Recent ${kind}`, 'There are none.');
  const note =
    kind === 'hits'
      ? 'With the place of the first right file.'
      : 'No right file was in the top 10.';
  return section(
    `Recent ${kind}`,
    note,
    html`<ol>
      ${recent.map(caseItem)}
    </ol>`,
  );
}
