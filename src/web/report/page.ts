import type { ReportData } from './data.js';
import { day, Html, html, whole } from './html.js';
import { previewSection } from './preview.js';
import * as sections from './sections.js';
import { PAGE_STYLE } from './style.js';
import { summarise } from './summary.js';
import * as trialSections from './trial-sections.js';

const SOURCES = {
  app: 'Each issue’s first prediction, shown or not, against the fix that landed',
  eval: 'A replay of past issues, against their real fixes',
};
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

function originOf({ source, cases, trial }: ReportData): string {
  const times = trial?.map(({ createdAt }) => createdAt) ?? cases.map(({ time }) => time);
  times.sort((a, b) => a - b);
  const span = times.length > 0 ? `, ${day(times[0]!)} to ${day(times.at(-1)!)}` : '';
  const replay = trial && `A replay of ${whole(trial.length)} issues as they arrived, fixed or not`;
  return `${replay ?? SOURCES[source]}${span}`;
}

function contentOf(data: ReportData): Html {
  const { cases } = data;
  const summary = summarise(data);
  const { trial } = summary;
  const pair = (...parts: Html[]): Html => html`<div class="pair">${parts}</div>`;
  const calibration = sections.calibrationSection(summary);
  const labels = sections.labelSection(summary);
  const top = trial
    ? [
        trialSections.trialHeadline(trial),
        pair(trialSections.outcomeSection(trial), trialSections.learningSection(trial)),
        pair(trialSections.fixChanceSection(trial), calibration),
        pair(labels, trialSections.duplicateSection(trial)),
        previewSection(data.trial!),
      ]
    : [
        sections.headline(summary),
        pair(sections.trendSection(cases), calibration, sections.weightSection(summary), labels),
      ];
  const recent = pair(
    sections.recentSection(cases, 'hits'),
    sections.recentSection(cases, 'misses'),
  );
  return html`${top}${recent}${sections.repositorySection(summary)}`;
}

/** One page that runs no script and loads nothing. */
export function reportPage(data: ReportData): string {
  const { subject } = data;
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
        <p class="note">${originOf(data)}. Ranges are 95% intervals.</p>
        <main>${contentOf(data)}</main>
      </body>
    </html>`.markup;
}
