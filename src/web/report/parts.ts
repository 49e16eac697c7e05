import { html, percent, whole, type Html } from './html.js';
import type { Rate } from './statistics.js';

export const shareOf = ({ rate, of }: Rate): string => (of > 0 ? percent(rate) : '–');
export const countOf = ({ count, of }: Rate): string => `${whole(count)} of ${whole(of)}`;
export const intervalOf = ({ low, high }: Rate): string => `${percent(low)}–\u2060${percent(high)}`;

export function section(title: string, note: string, body?: Html): Html {
  return html`<section>
    <h2>${title}</h2>
    <p class="note">${note}</p>
    ${body}
  </section>`;
}

export function table(header: string[], rows: string[][]): Html {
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

export function folded(summary: string, body: Html): Html {
  return html`<details>
    <summary>${summary}</summary>
    ${body}
  </details>`;
}

export function figure(rate: Rate, meaning: string, counted: string): Html {
  const interval = rate.of > 0 && ` (${intervalOf(rate)})`;
  return html`<div class="figure">
    <b>${shareOf(rate)}</b><span>${meaning}</span
    ><small>${countOf(rate)} ${counted}${interval}</small>
  </div>`;
}
