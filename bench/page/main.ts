// npm run build && npx vite-node bench/page/main.ts -- [--count N]
import { parseArgs } from 'node:util';
import type { Browser } from 'playwright-core';
import { GitRepository } from '../../src/git/repository.js';
import { serveBacklog } from '../../src/web/backlog/server.js';
import { BacklogSession } from '../../src/web/backlog/session.js';
import { launchBrowser } from '../../test/support/browser.js';
import { reportData } from '../../test/support/report.js';
import { duration, machine, median, quantile, table, valuesOf, verdict } from '../core/figures.js';
import { runBenchmark } from '../core/run-benchmark.js';
import { generatedBacklog } from './generated-backlog.js';

const { values: flags } = parseArgs({ options: { count: { type: 'string', default: '5000' } } });
const TARGETS = { loadMs: 1000, keyMs: 100 };
const LOADS = 10;
const ROUNDS = 20;
const PAUSE_MS = 150;

/** Each key is timed until the text of this part of the page has changed. */
const KEYS: [title: string, key: string, changes: string][] = [
  ['`j`, until the next issue’s text shows', 'j', '.text'],
  ['`d`, dismiss', 'd', '.lanes'],
  ['`z`, undo', 'z', '.lanes'],
  ['a digit, to another lane', '2', '.rows'],
  ['a digit, to the lane of all issues', '1', '.rows'],
  ['`X`, select all', 'X', '.list-head'],
  ['Esc, select none', 'Escape', '.list-head'],
  ['`m`, the map', 'm', '.panes > :last-child'],
  ['`i`, back to the issues', 'i', '.panes > :last-child'],
];
const SEARCH: (typeof KEYS)[number] = [
  'a letter in the search, until the list follows',
  'q',
  '.list-head',
];

// These run in the page, so that no time of this process is counted.
const WATCH = `
  window.paintedOnce = (holds) => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!holds()) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
  window.usable = paintedOnce(() => document.querySelector('.row') && document.querySelector('.text'));
  addEventListener('keydown', (event) => (window.pressedAt = event.timeStamp), true);
  window.watch = (selector) => {
    const text = () => document.querySelector(selector)?.textContent;
    const before = text();
    window.answered = paintedOnce(() => text() && text() !== before).then((time) => time - pressedAt);
  };`;

/** The CPU time is the page's main thread's, and tells more where the machine is busy. */
interface Trial {
  ms: number;
  cpuMs: number;
}

/** In a context of its own, with nothing cached. */
async function openPage(browser: Browser, url: string) {
  const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await tab.addInitScript(WATCH);
  const devTools = await tab.context().newCDPSession(tab);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async () => {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration')!.value;
  };
  await tab.goto(url);
  const ms = (await tab.evaluate('usable')) as number;
  return { tab, cpuMs, load: { ms, cpuMs: await cpuMs() } };
}

async function measure(browser: Browser, url: string) {
  const loads: Trial[] = [];
  while (loads.length < LOADS) {
    const { tab, load } = await openPage(browser, url);
    loads.push(load);
    await tab.close();
  }
  const { tab, cpuMs } = await openPage(browser, url);
  const times = new Map([...KEYS, SEARCH].map(([title]) => [title, [] as Trial[]]));
  const time = async ([title, key, changes]: typeof SEARCH) => {
    await tab.waitForTimeout(PAUSE_MS);
    const cpuBefore = await cpuMs();
    await tab.evaluate(`watch(${JSON.stringify(changes)})`);
    await tab.keyboard.press(key);
    const ms = (await tab.evaluate('answered')) as number;
    times.get(title)!.push({ ms, cpuMs: (await cpuMs()) - cpuBefore });
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const trial of KEYS) await time(trial);
    await tab.keyboard.press('/');
    // No issue has this letter, so all of every text is read.
    await time(SEARCH);
    for (const key of ['Backspace', 'Escape']) await tab.keyboard.press(key);
  }
  const row = (title: string, all: Trial[], target: number) => {
    const p95 = quantile(valuesOf(all), 0.95);
    const figures = [median(valuesOf(all, 'cpuMs')), median(valuesOf(all)), p95, target];
    return [title, all.length, ...figures.map(duration), verdict(p95, target)];
  };
  return table(
    ['time', 'runs', 'CPU', 'median', 'p95', 'at most', ''],
    [
      row('load, until the list and an issue show', loads, TARGETS.loadMs),
      ...[...times].map(([title, all]) => row(title, all, TARGETS.keyMs)),
    ],
  );
}

await runBenchmark(async (dataDirectory: string) => {
  const repository = await GitRepository.open('.');
  const backlog = await generatedBacklog(repository, Number(flags.count));
  const run = { backlog, repository, address: 'generated', report: reportData([]) };
  const session = new BacklogSession(run, async () => run, { dataDirectory });
  const server = await serveBacklog(session, { github: { webUrl: '', apiUrl: '' } });
  const browser = await launchBrowser();
  try {
    return `${flags.count} issues. ${machine()}, Chromium ${browser.version()}\n\n${await measure(browser, server.url)}`;
  } finally {
    await browser.close();
    await server.close();
  }
});
