import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { WeightSummary } from '../../rank/weights.js';
import type { ReportCase } from './data.js';
import { Html, percent, whole } from './html.js';
import { calibrationOf, type CalibrationBin, type TrendPoint } from './statistics.js';
import { COLOURS } from './style.js';

/** Narrow enough that the labels stay legible when a phone scales the plot down. */
const WIDTH = 400;
const HEIGHT = 280;
const ROW_HEIGHT = 19;
const MAIN = 'var(--main)';
const SECOND = 'var(--second)';
const MUTED = 'var(--muted)';
const SHARE_SCALE = { domain: [0, 1], ticks: 5, tickFormat: percent, grid: true };

function draw(ariaLabel: string, options: Plot.PlotOptions): Html {
  const { document } = parseHTML('<html></html>') as unknown as { document: object };
  const style = { fontSize: '12px' };
  const plot: unknown = Plot.plot({
    document,
    ariaLabel,
    style,
    width: WIDTH,
    height: HEIGHT,
    ...options,
  });
  return new Html((plot as { outerHTML: string }).outerHTML);
}

export function trendPlot(points: TrendPoint[]): Html {
  const x = ({ time }: TrendPoint): Date => new Date(time);
  const series = (y: 'top1' | 'top10', text: string, colour: string, dy: number): Plot.Markish => [
    Plot.line(points, { x, y, stroke: colour, strokeWidth: 2 }),
    Plot.dot(points.slice(-1), { x, y, fill: colour }),
    Plot.text(points.slice(-1), {
      x,
      y,
      text: () => text,
      fill: colour,
      dx: 7,
      dy,
      textAnchor: 'start',
    }),
  ];
  return draw('Hit rate over time', {
    marginLeft: 44,
    marginRight: 50,
    marginBottom: 40,
    x: { type: 'utc', ticks: 4, label: null },
    y: { ...SHARE_SCALE, label: null },
    marks: [series('top10', 'top 10', MAIN, -6), series('top1', 'first', SECOND, 6)],
  });
}

export function calibrationPlot(bins: CalibrationBin[], fate = 'changed'): Html {
  const title = ({ predicted, count, of }: CalibrationBin): string =>
    `Given about ${percent(predicted)}: ${whole(count)} of ${whole(of)} were ${fate}`;
  return draw('Calibration', {
    marginTop: 28,
    marginLeft: 44,
    marginBottom: 40,
    x: { ...SHARE_SCALE, label: 'Chance given' },
    y: { ...SHARE_SCALE, label: `Really ${fate}` },
    marks: [
      Plot.line([0, 1], {
        x: Plot.identity,
        y: Plot.identity,
        stroke: MUTED,
        strokeDasharray: '4',
      }),
      Plot.ruleX(bins, { x: 'predicted', y1: 'low', y2: 'high', stroke: MAIN, strokeWidth: 1.5 }),
      Plot.dot(bins, { x: 'predicted', y: 'rate', r: 4, fill: MAIN, title }),
    ],
  });
}

/** The calibration plot as a file for the docs, which follows the viewer's light or dark scheme. */
export function calibrationSvg(
  cases: readonly Pick<ReportCase, 'predicted' | 'changed'>[],
): string {
  const style = `<style>${COLOURS} :root { color: var(--text); background: var(--card) }</style>`;
  return calibrationPlot(calibrationOf(cases))
    .markup.replace('<svg ', '<svg xmlns="http://www.w3.org/2000/svg" ')
    .replace(/<\/svg>$/, `${style}</svg>\n`);
}

const lowOf = ({ mean, deviation }: WeightSummary): number => mean - 2 * deviation;
const highOf = ({ mean, deviation }: WeightSummary): number => mean + 2 * deviation;

/** Draws `shown` on the scale of `all`, so that several plots can be compared. */
export function weightPlot(shown: WeightSummary[], all: WeightSummary[]): Html {
  const title = ({ name, signal, mean, deviation }: WeightSummary): string =>
    `${name} (${signal}): ${mean.toFixed(2)} ± ${(2 * deviation).toFixed(2)}`;
  const domain = [Math.min(0, ...all.map(lowOf)), Math.max(0, ...all.map(highOf))];
  return draw('Signal weights', {
    height: shown.length * ROW_HEIGHT + 30,
    marginTop: 0,
    marginLeft: 175,
    x: { domain, nice: true, grid: true, ticks: 5, label: null },
    y: { domain: shown.map(({ name }) => name), axis: null },
    marks: [
      Plot.axisY({ tickSize: 0, label: null, lineWidth: 12.5, textOverflow: 'ellipsis' }),
      Plot.ruleX([0], { stroke: MUTED }),
      Plot.ruleY(shown, { y: 'name', x1: lowOf, x2: highOf, stroke: MAIN, strokeWidth: 1.5 }),
      Plot.dot(shown, { y: 'name', x: 'priorMean', r: 4.5, stroke: SECOND }),
      Plot.dot(shown, { y: 'name', x: 'mean', r: 3.5, fill: MAIN, title }),
    ],
  });
}
