import { placeOfHit } from '../../triage/scorecard.js';
import type { ReportCase } from './data.js';
import { day, html, percent, whole, type Html } from './html.js';
import { calibrationPlot, trendPlot, weightPlot } from './plots.js';
import { trendOf, type Rate } from './statistics.js';
import type { ReportSummary } from './summary.js';

const OPEN_WEIGHTS = 14;
const RECENT_CASES = 8;
const NAMED_FILES = 2;

const shareOf = ({ rate, of }: Rate): string => (of > 0 ? percent(rate) : '–');
const countOf = ({ count, of }: Rate): string => `${whole(count)} of ${whole(of)}`;
const intervalOf = ({ low, high }: Rate): string => `${percent(low)}–\u2060${percent(high)}`;

function section(title: string, note: string, body?: Html): Html {
  return html`<section>
    <h2>${title}</h2>
    <p class="note">${note}</p>
    ${body}
  </section>`;
}

function table(header: string[], rows: string[][]): Html {
  const body = rows.map(
    (row) =>
      html`<tr>
        ${row.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<table>
    <tr>
      ${header.map((cell) => html`<th>${cell}</th>`)}
    </tr>
    ${body}
  </table>`;
}

export function headline({ top1, top10, top10WhenShown, silent }: ReportSummary): Html {
  const figure = (rate: Rate, meaning: string, detail: string): Html =>
    html`<div class="figure">
      <b>${shareOf(rate)}</b><span>${meaning}</span><small>${countOf(rate)} ${detail}</small>
    </div>`;
  const fixes = (rate: Rate): string => (rate.of > 0 ? `fixes (${intervalOf(rate)})` : 'fixes');
  return html`<div class="figures">
    ${[
      figure(top10, 'right file in the top 10', fixes(top10)),
      figure(top1, 'right file first', fixes(top1)),
      figure(top10WhenShown, 'top 10, when it spoke', fixes(top10WhenShown)),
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
  if (calibration.length === 0)
    return section('Calibration', 'This needs a fix whose files were given chances.');
  const note = 'Honest chances lie on the dashed line.';
  return section('Calibration', note, calibrationPlot(calibration));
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
  const folded =
    rest.length > 0 &&
    html`<details>
      <summary>${rest.length} smaller weights</summary>
      ${weightPlot(rest, weights)}
    </details>`;
  return section(
    'Signal weights',
    note,
    html`${weightPlot(weights.slice(0, OPEN_WEIGHTS), weights)}${folded}`,
  );
}

export function labelSection({ labels, source }: ReportSummary): Html {
  const title = 'Label precision';
  if (labels.length === 0) {
    const howTo = 'Give --eval the result of "hunch eval --task labels" too.';
    return section(title, source === 'app' ? 'Hunch has added no labels.' : howTo);
  }
  const note =
    source === 'app'
      ? 'A label counts as right until a person removes it, so this is an upper bound.'
      : 'A label counts as right if the issue really had it.';
  const rows = labels.map((label) => [
    label.name,
    countOf(label),
    shareOf(label),
    intervalOf(label),
  ]);
  return section(
    title,
    note,
    table([source === 'app' ? 'Label' : 'Repository', 'Right', 'Share', 'Interval'], rows),
  );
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
