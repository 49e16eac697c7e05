import type { ReportCase, ReportData } from './data.js';
import { day, Html, html } from './html.js';
import * as sections from './sections.js';
import { PAGE_STYLE } from './style.js';
import { summarise } from './summary.js';

const SOURCES = {
  app: 'Each issue’s first prediction, shown or not, against the fix that landed',
  eval: 'A replay of past issues, against their real fixes',
};
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

function spanOf(cases: readonly ReportCase[]): string {
  const times = cases.map(({ time }) => time).sort((a, b) => a - b);
  return times.length > 0 ? `, ${day(times[0]!)} to ${day(times.at(-1)!)}` : '';
}

/** One page that runs no script and loads nothing. */
export function reportPage(data: ReportData): string {
  const { subject, source, cases } = data;
  const summary = summarise(data);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />
        <title>Hunch: ${subject}</title>
        ${new Html(`<style>${PAGE_STYLE}</style>`)}
      </head>
      <body>
        <h1>Hunch on ${subject}</h1>
        <p class="note">${SOURCES[source]}${spanOf(cases)}. Ranges are 95% intervals.</p>
        <main>
          ${sections.headline(summary)}
          <div class="pair">
            ${sections.trendSection(cases)} ${sections.calibrationSection(summary)}
            ${sections.weightSection(summary)} ${sections.labelSection(summary)}
            ${sections.recentSection(cases, 'hits')} ${sections.recentSection(cases, 'misses')}
          </div>
          ${sections.repositorySection(summary)}
        </main>
      </body>
    </html>`.markup;
}
