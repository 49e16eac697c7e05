import { DAY_MS, HOUR_MS } from '../../../support/time.js';

export { whole } from '../../report/html.js';

/** No guess is shown as certain, or as impossible. */
export function chance(probability: number): string {
  if (probability < 0.005) return '<1%';
  return `${Math.min(99, Math.round(probability * 100))}%`;
}

export function issueCount(count: number): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? 'issue' : 'issues'}`;
}

/** `#12`, or `3 issues`. */
export function nameOf(rows: readonly { number: number }[]): string {
  return rows.length === 1 ? `#${rows[0]!.number}` : issueCount(rows.length);
}

const DATES = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' });
export const date = (time: number): string => DATES.format(time);

export function age(time: number): string {
  const elapsed = Math.max(0, Date.now() - time);
  const units = [
    [365 * DAY_MS, 'y'],
    [30.5 * DAY_MS, 'mo'],
    [DAY_MS, 'd'],
    [HOUR_MS, 'h'],
  ] as const;
  const unit = units.find(([ms]) => elapsed >= ms);
  return unit ? `${Math.floor(elapsed / unit[0])}${unit[1]}` : 'now';
}

export const shortId = (commit: string): string => commit.slice(0, 7);
export const areaName = (area: string): string => (area === '.' ? 'top folder' : area);
