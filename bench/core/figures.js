import { cpus, totalmem } from 'node:os';

export const valuesOf = (runs, key = 'ms') => runs.map((run) => run[key]);
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
export const median = (values) => quantile(values, 0.5);
export const duration = (ms) =>
  Number.isFinite(ms)
    ? ms < 1000
      ? `${ms.toPrecision(3)} ms`
      : `${(ms / 1000).toFixed(2)} s`
    : '';
export const times = (ratio) => `${ratio.toPrecision(2)} ×`;
export const verdict = (value, limit) => (value <= limit ? 'met' : '**missed**');

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

export function machine() {
  return `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
}
