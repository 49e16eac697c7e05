import axe from 'axe-core';
import type { Browser, BrowserContext, Page, Route } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { backlogIssue, HOSTILE, useBacklogPage } from '../../../support/backlog-page.js';
import { CHROMIUM, launchBrowser } from '../../../support/browser.js';

const WAIT_MS = 20_000;
const DESKTOP = { width: 1440, height: 900 };
const PHONE = { width: 375, height: 720 };

describe.skipIf(!CHROMIUM)('the page in Chromium', () => {
  const site = useBacklogPage();
  let browser: Browser;
  let context: BrowserContext;
  let tab: Page;
  /** Script errors, breaches of the policy, alerts, and requests to anywhere else. */
  let noise: string[] = [];

  beforeAll(async () => {
    browser = await launchBrowser();
    context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      reducedMotion: 'reduce',
    });
    context.setDefaultTimeout(WAIT_MS);
    tab = await context.newPage();
    tab.on('pageerror', (error) => noise.push(error.message));
    tab.on('dialog', (dialog) => noise.push(dialog.message()));
    tab.on(
      'console',
      (message) => /Failed to load/.test(message.text()) || noise.push(message.text()),
    );
    tab.on(
      'request',
      (request) =>
        /^http:\/\/127\.0\.0\.1:\d+\/[\w./]*\?key=/.test(request.url()) ||
        noise.push(request.url()),
    );
  });
  afterAll(() => browser.close());
  beforeEach(async () => {
    noise = [];
    await tab.setViewportSize(DESKTOP);
  });
  afterEach(() => expect(noise).toEqual([]));

  const soon = <T>(read: () => T | Promise<T>) =>
    expect.poll(read, { timeout: WAIT_MS, interval: 20 });
  const textOf = (selector: string) =>
    soon(async () => (await tab.locator(selector).allTextContents()).join(' '));
  const listed = () => textOf('.row .number');
  const current = () => textOf('#issue-title .number');
  const notice = () => textOf('[role=status]');
  const button = (name: string, within = 'body') =>
    tab.locator(within).getByRole('button', { name, exact: true });
  const lane = (name: string) =>
    tab.getByRole('navigation', { name: 'Lanes' }).getByRole('link', { name });
  const clipboard = () => soon(() => tab.evaluate('navigator.clipboard.readText()'));

  async function press(...keys: string[]) {
    for (const key of keys) await tab.keyboard.press(key);
  }

  async function open(query = '') {
    await tab.goto(site.url + query);
    // The last thing to load is what the token may do.
    await textOf('.legend').toMatch(/Only you see|are off/);
  }

  it('has lanes with counts, a search and filters, all kept in the address', async () => {
    await open();
    await textOf('.lanes .count').toBe('7 1 1 1 1 2 1 0 0');
    await lane('Missing labels').click();
    await listed().toBe('#7 #6');
    await press('f');
    await textOf('select:focus option').toBe('Any label bug (1) shipping (2)');
    await tab.getByRole('combobox', { name: 'Label' }).selectOption('bug');
    await listed().toBe('#6');
    await lane('All open').click();
    await tab.getByRole('combobox', { name: 'Area' }).selectOption('shop');
    await tab.getByRole('combobox', { name: 'Owner' }).selectOption('acme/shop');
    await tab.getByRole('searchbox').fill('voucher');
    await soon(() => tab.url()).toContain('&q=voucher&label=bug&area=shop&owner=acme%2Fshop');
    await tab.reload();
    await listed().toBe('#1');
    await tab.getByRole('searchbox').fill('nowhere');
    await button('Clear the search and filters').click();
    await listed().toBe('#7 #6 #5 #4 #3 #2 #1');
    await tab.goBack();
    await textOf('.list').toContain('No issue matches');
  });

  it('shows an issue beside its code, its commit and the issue that it repeats', async () => {
    await open('&issue=1');
    await textOf('.likely').toContain('def total(self):');
    expect(await tab.locator('.likely').first().getAttribute('data-line')).toBe('11');
    await textOf('.findings li').toMatch(/Well located 72% chance.*Points to Basket\.total/);
    const borderOf = (chip: string) =>
      tab
        .locator(chip)
        .first()
        .evaluate((of) => getComputedStyle(of).borderStyle);
    expect([await borderOf('.chip.suggested'), await borderOf('.issue-head .chip')]).toEqual([
      'dashed',
      'solid',
    ]);
    await press('k');
    await textOf('.text').toBe('I paid the full price. StepsAdd a voucher, and look at the sum.');
    const [own, other] = await Promise.all(
      [0, 1].map((at) => tab.locator('.card').nth(at).boundingBox()),
    );
    expect([other!.y, other!.x > own!.x + own!.width]).toEqual([own!.y, true]);
    await press('k');
    await textOf('.evidence summary').toMatch(
      /Ignore case when searching 88% chance.*Changes find_books/,
    );
    await textOf('.lines .file').toContain('shop/catalogue/search.py');
    await textOf('.lines .added').toContain('+');
  });

  it('shows each suspect with its reasons, and its diff on a click', async () => {
    const { commit, subject } = site.issue(3).fixedBy!;
    site.issue(1).suspects = [
      { commit, subject, reasons: ['changed `find_books`', 'its message has `case`'] },
      { commit: 'f'.repeat(40), subject: HOSTILE, reasons: [] },
    ];
    await site.restart();
    await open('&issue=1');
    const panel = tab.locator('.evidence section', { hasText: 'May have been caused by' });
    await soon(() => panel.locator('summary').allTextContents()).toEqual([
      `${subject} Changed find_books; its message has case`,
      `${HOSTILE} `,
    ]);
    await panel.getByText(subject).click();
    await panel.locator('.added').first().waitFor();
    expect(await panel.getByRole('link').getAttribute('href')).toBe(
      `${site.backlog.webUrl}/commit/${commit}`,
    );
  });

  it('offers to close an issue as fixed only if that is likelier than not', async () => {
    await open('&issue=3');
    await textOf('.findings button').toContain('Close as fixed');
    site.issue(3).fixedBy!.probability = 0.4;
    await site.restart();
    await open('&issue=3');
    await textOf('.findings button').toContain('Ask if it is fixed');
  });

  it('gives the reason for a finding that has no chance and suggests no label', async () => {
    site.issue(5).findings = [
      { name: 'missing_labels', probability: null, reason: 'has no label' },
    ];
    await site.restart();
    await open('&issue=5');
    await textOf('.findings li').toBe('Missing labels by a ruleHas no label');
    await textOf('.row[aria-current=true]').toContain('Missing labels');
  });

  it('keeps hostile text as text', async () => {
    await open('&issue=5');
    await textOf('#issue-title').toBe(`${HOSTILE} #5`);
    await textOf('.text > *').toBe(`${HOSTILE} ![](/pixel.png) ${HOSTILE}`);
    expect(await tab.locator('body img, body script, .text a').count()).toBe(0);
  });

  it('filters by a folder of the map, and has the scorecard as a tab', async () => {
    await open();
    await press('m');
    await tab.getByRole('link', { name: 'shop: 2 issues' }).click({ position: { x: 10, y: 10 } });
    await listed().toBe('#3 #1');
    await tab.getByRole('link', { name: 'shop/catalogue: 1 issue' }).press('Enter');
    await listed().toBe('#3');
    await soon(() => tab.url()).toContain('area=shop%2Fcatalogue');
    await tab.getByRole('link', { name: 'All code' }).click();
    await listed().toContain('#7');
    await tab.getByRole('link', { name: 'Scorecard' }).click();
    expect(await tab.frameLocator('iframe').locator('.figure b').first().textContent()).toBe('50%');
  });

  it('moves by keys through a long list, of which it draws little', async () => {
    site.backlog.issues = Array.from({ length: 500 }, (_, at) => backlogIssue(500 - at));
    await site.restart();
    await open();
    await press('j', 'j', 'ArrowDown', 'k');
    await current().toBe('#498');
    await press('G');
    await textOf(':focus .number').toBe('#1');
    expect(await tab.locator('.row').count()).toBeLessThan(40);
    await press('Enter');
    await soon(() => tab.locator('#issue:focus').count()).toBe(1);
    await soon(() => tab.url()).toMatch(/&issue=1$/);
    await press('Escape', '?');
    await textOf('dialog').toContain('Next issue');
    await press('Escape', '/', '4', '9', '9', 'Enter');
    await listed().toBe('#499');
  });

  it('dismisses and snoozes with undo, across a restart, until the issue changes', async () => {
    await open();
    await press('d', 'd');
    await listed().toBe('#5 #4 #3 #2 #1');
    await notice().toContain('Dismissed #6.');
    await button('Undo', '.toast').click();
    await current().toBe('#6');
    await press('s', '2');
    await notice().toContain('Snoozed #6 until');
    await site.restart();
    await open();
    await textOf('.lanes .count').toBe('5 1 1 1 1 0 1 1 1');
    site.issue(7).digest = 'edited';
    await press('r');
    await textOf('.row').toMatch(/^Parcels go astray.*Back: it changed/);
    await lane('Snoozed').click();
    await button('Restore').click();
    await textOf('.list').toContain('This lane is empty');
    await notice().toContain('Restored #6.');
    expect(site.github.writes).toEqual([]);
  });

  it('brings an issue back when its snooze is over', async () => {
    await site.api('mark', { numbers: [7], mark: { kind: 'snoozed', until: Date.now() - 1 } });
    await open();
    await textOf('.row').toMatch(/^Parcels go astray.*Back from snooze/);
  });

  it('writes nothing to GitHub without a click, whatever key is pressed', async () => {
    await open();
    await press('X', 'l');
    await textOf('dialog').toMatch(/Label 2 issues.*#7.*shipping.*#6.*bug/);
    await press('Escape', 'a');
    await textOf('dialog').toContain('Assign 7 issues');
    await press('Enter', 'Escape', 'Escape', ...'jkgGxbmit123456789', '1', 'd', 'z');
    await notice().toContain('Undone');
    await press('r');
    await notice().toContain('Refreshed');
    expect(site.github.calls.filter(({ method }) => method !== 'GET')).toEqual([]);
  });

  it('applies one label, or those of a selection, and undoes each', async () => {
    const labels = () => soon(() => [6, 7].map((number) => site.onGitHub(number).labels));
    await open('&lane=missing_labels&issue=6');
    await button('Apply').first().click();
    await notice().toContain('Labelled #6 on GitHub.');
    await labels().toEqual([['bug'], []]);
    await tab.getByRole('checkbox', { name: 'Select all' }).check();
    await button('Label', '.selection').click();
    site.github.faults.add('secondary-limit', { on: /^POST/ });
    await button('Apply on GitHub').click();
    await notice().toContain("GitHub's limit lifts at");
    await notice().toContain('Labelled 2 issues on GitHub.');
    await labels().toEqual([['bug', 'shipping'], ['shipping']]);
    await listed().toBe('');
    await button('Undo', 'header').click();
    await notice().toContain('Undone: Labelled 2 issues');
    await labels().toEqual([['bug'], []]);
    await press('z');
    await labels().toEqual([[], []]);
  });

  it('assigns one issue or a selection, says which failed, and undoes the rest', async () => {
    const assigned = () =>
      soon(() =>
        site.repo.issues.flatMap(({ number, assignees }) =>
          assignees.map((login) => `${number} ${login}`),
        ),
      );
    await open('&issue=1');
    await button('Assign').click();
    await tab.getByRole('button', { name: 'maintainer code owner' }).click();
    await textOf('.issue-head .chip').toBe('bug maintainer');
    site.onGitHub(3).close();
    await tab.getByRole('checkbox', { name: 'Select #4' }).click();
    await tab.getByRole('checkbox', { name: 'Select #2' }).click({ modifiers: ['Shift'] });
    await press('a', ...'@acme', 'Enter');
    await notice().toContain('Assigned 2 issues on GitHub. Not done: 1 issue. #3 has been closed');
    await textOf('.list-head h2').toContain('1 of 7 selected');
    await assigned().toEqual(['1 maintainer', '2 acme', '4 acme']);
    await press('z');
    await assigned().toEqual(['1 maintainer']);
  });

  it('copies a brief, and leaves closing to a person on GitHub', async () => {
    const url = `${site.backlog.webUrl}/issues/2`;
    const stub = { contentType: 'text/html', body: '<link rel="icon" href="data:,">' };
    await context.route(url, (route) => route.fulfill(stub));
    await open('&issue=1');
    await button('Copy a brief for an agent').click();
    await clipboard().toMatch(/^# Fix issue #1[^]*shop\/basket\.py:11-12/);
    await press('k');
    const [popup] = await Promise.all([
      context.waitForEvent('page'),
      button('Close as a duplicate').click(),
    ]);
    await popup.waitForURL(url);
    await popup.close();
    await clipboard().toBe('Duplicate of #1');
    expect(site.github.writes).toEqual([]);
  });

  it('says why labelling and assigning are off without a token', async () => {
    site.token = undefined;
    await site.restart();
    await open();
    await textOf('.legend').toContain('started without GITHUB_TOKEN');
    expect(await button('Apply').isDisabled()).toBe(true);
    await press('a');
    await notice().toContain('Labelling and assigning are off. Hunch was started without');
    expect(site.github.calls).toEqual([]);
  });

  it('has states for loading, failure and an empty backlog', async () => {
    const held: Route[] = [];
    await tab.route(/api\/overview/, (route) => held.push(route), { times: 1 });
    await tab.goto(site.url);
    await textOf('main').toBe('Loading the backlog…');
    await soon(() => held).toHaveLength(1);
    await held[0]!.abort();
    await textOf('[role=alert]').toContain('Hunch does not answer');
    await button('Try again').click();
    await current().toBe('#7');
    site.backlog.issues = [];
    await press('r');
    await textOf('.list').toContain('There are no open issues');
  });

  it('puts an issue back, and says so, if its dismissal cannot be saved', async () => {
    await open();
    await site.stop();
    await press('d');
    await notice().toContain('Hunch does not answer');
    await listed().toMatch(/^#7/);
  });

  it.each([
    ['light', DESKTOP],
    ['dark', PHONE],
  ] as const)(
    'fits the screen and passes the accessibility rules: %s, %j',
    async (colorScheme, size) => {
      await tab.setViewportSize(size);
      await tab.emulateMedia({ colorScheme });
      await open();
      await tab.evaluate(axe.source);
      const check = async () => {
        const { violations } = (await tab.evaluate(
          'axe.run({ preload: false })',
        )) as axe.AxeResults;
        expect(
          violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`),
        ).toEqual([]);
        expect(await tab.evaluate('document.documentElement.scrollWidth')).toBe(size.width);
      };
      await press('x');
      await check();
      await tab.getByRole('link', { name: 'Search minds the case' }).click();
      await tab.locator('.lines').first().waitFor();
      expect(await tab.locator('.list').isVisible()).toBe(size === DESKTOP);
      await check();
      await press('m', 'a');
      await check();
      await press('Escape');
      await check();
      expect(await tab.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(
        colorScheme === 'dark' ? 'rgb(13, 17, 23)' : 'rgb(246, 248, 250)',
      );
    },
  );
});
