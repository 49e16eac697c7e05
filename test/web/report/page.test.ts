import { parseHTML } from 'linkedom';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { reportFromTrial } from '../../../src/web/report/from-trial.js';
import { reportPage } from '../../../src/web/report/page.js';
import { calibrationSvg } from '../../../src/web/report/plots.js';
import { trialIssue } from '../../../src/web/report/trial.js';
import { CHROMIUM, launchBrowser } from '../../support/browser.js';
import {
  reportCase,
  reportData,
  trackerPrediction,
  trackerPredictions,
} from '../../support/report.js';

const HOSTILE = 'a|b`[x](y)<img src=x>@team #1"</style><script>alert(1)</script>.md';
const LONG = 'long'.repeat(60);
const cases = [
  ...Array.from({ length: 58 }, (_, day) => reportCase(day, [1, 1, 2, 11][day % 4]!)),
  reportCase(58, 1, {
    title: HOSTILE,
    name: HOSTILE,
    repo: HOSTILE,
    url: 'https://git.example.com/"x',
  }),
  reportCase(59, 11, { title: LONG, changed: [HOSTILE, LONG, 'third'], shown: false }),
];
const weights = [HOSTILE, ...Array.from({ length: 20 }, (_, at) => `feature ${at}`)].map(
  (name, at) => ({
    name,
    signal: 'text',
    mean: 1 - at / 15,
    deviation: 0.1,
    priorMean: 0.5,
  }),
);
const labels = [HOSTILE, LONG].map((name) => ({ name, applied: 10, right: 9 }));
const page = reportPage(reportData(cases, { subject: HOSTILE, weights, labels }));

it('holds the figures, and hostile text only as text', () => {
  const { document } = parseHTML(page);
  const texts = (selector: string) =>
    [...document.querySelectorAll(selector)].map((of) => of.textContent);
  expect(texts('.figure b')).toEqual(['75%', '52%', '76%', '2%']);
  expect(texts('script, img, link')).toEqual([]);
  for (const selector of ['li a', 'li code', 'td']) expect(texts(selector)).toContain(HOSTILE);
  expect(document.querySelector('li a')?.getAttribute('href')).toBe('https://git.example.com/"x');
});

it.each([0, 1, 6])('makes sense with %i fixes', (count) => {
  const sparse = reportPage(reportData(cases.slice(0, count)));
  expect(sparse).not.toMatch(/NaN|undefined|Infinity/);
  expect(sparse.includes('This needs more than 5 fixes.')).toBe(count <= 5);
});

describe.skipIf(!CHROMIUM)('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  async function open(options: BrowserContextOptions, content = page) {
    const tab = await browser.newPage(options);
    const noise: string[] = [];
    tab.on('request', (request) => noise.push(request.url()));
    tab.on('console', (message) => noise.push(message.text()));
    await tab.setContent(content);
    return { tab, noise };
  }

  it.each([320, 390, 1200])('fits a width of %i, and loads nothing', async (width) => {
    const { tab, noise } = await open({ viewport: { width, height: 800 } });
    await tab.click('summary');
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await tab.locator('svg:visible').count()).toBe(4);
    const cutOff = await tab.$$eval('svg text', (all) =>
      all.flatMap((text) => {
        const [own, plot] = [text, text.closest('svg')!].map((of) => of.getBoundingClientRect());
        return own!.left < plot!.left - 1 || own!.right > plot!.right + 1 ? [text.textContent] : [];
      }),
    );
    expect([cutOff, noise]).toEqual([[], []]);
  });

  it.each([320, 800])('fits a whole tracker into a width of %i', async (width) => {
    const odd = [HOSTILE, LONG].map((text, at) =>
      trackerPrediction(100 + at, {
        title: text,
        answer: [text],
        labels: [{ name: text, probability: 1 }],
      }),
    );
    const issues = trialIssue.array().parse([...trackerPredictions(60), ...odd]);
    const viewport = { width, height: 800 };
    const { tab, noise } = await open({ viewport }, reportPage(reportFromTrial(issues)));
    await tab.$$eval('details', (all) => all.forEach((each) => (each.open = true)));
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect([await tab.locator('.preview li:visible').count(), noise]).toEqual([50, []]);
  });

  it.each(['light', 'dark'] as const)('has readable contrast in %s', async (colorScheme) => {
    const { tab } = await open({ colorScheme });
    const luminance = async (selector: string, property: string): Promise<number> => {
      const colour = await tab.$eval(
        selector,
        (of, name) => getComputedStyle(of).getPropertyValue(name),
        property,
      );
      const [red, green, blue] = colour
        .match(/\d+/g)!
        .map((value) => ((+value / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue! + 0.05;
    };
    const card = await luminance('section', 'background-color');
    expect(card > 0.5).toBe(colorScheme === 'light');
    const inks = ['h2', '.note', 'a', '.hit', '.miss'].map((selector) =>
      luminance(selector, 'color'),
    );
    for (const ink of await Promise.all([
      ...inks,
      luminance('svg text', 'fill'),
      luminance('svg circle', 'fill'),
    ])) {
      expect(Math.max(ink / card, card / ink)).toBeGreaterThan(4.5);
    }
  });

  it('shows the calibration plot as a file of its own', async () => {
    const tab = await browser.newPage();
    await tab.goto(`data:image/svg+xml,${encodeURIComponent(calibrationSvg(cases))}`);
    expect(await tab.locator('parsererror').count()).toBe(0);
    expect(await tab.locator('circle:visible').count()).toBe(4);
  });
});
