import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { hostileKey, hostileName, measuredResults } from '../../../benchmarks/fixtures/results.ts';
import { temporaryFolder } from '../../../support/cleanup.ts';
import { visible } from '../../../support/visible.ts';
import { standaloneSizeChart } from '../../compare/standalone.ts';
import { renderResults } from '../../render.ts';

const folder = temporaryFolder();
const results = measuredResults(true);
let browser: Browser;
/** Console messages, errors, dialogs and requests. Every test must leave this empty. */
let trouble: string[] = [];

function chromiumPath(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((each) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(each, name)),
    );
  const path = process.env.CHROMIUM_PATH ?? onPath.find(existsSync);
  if (path === undefined)
    throw new Error('Chromium is not on PATH; install it, or set CHROMIUM_PATH');
  return path;
}

beforeAll(async () => {
  writeFileSync(
    join(folder.path, 'report.html'),
    (await renderResults(results)).files['report.html'],
  );
  writeFileSync(join(folder.path, 'chart.svg'), standaloneSizeChart(results, 'get'));
  browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = trouble;
  trouble = [];
  expect(seen).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  folder.remove();
});

async function open(options: BrowserContextOptions = {}, file = 'report.html'): Promise<Page> {
  const url = pathToFileURL(join(folder.path, file)).href;
  const page = await (await browser.newContext(options)).newPage();
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url() === url || trouble.push(request.url()));
  await page.goto(url);
  return page;
}

function styleOf(page: Page, selector: string, property: string): Promise<string[]> {
  return page
    .locator(selector)
    .evaluateAll(
      (all, name) => all.map((each) => getComputedStyle(each).getPropertyValue(name)),
      property,
    );
}

test('the advice and its import line are on the first screen, and the evidence follows', async () => {
  const page = await open();
  expect(await page.locator('h1').innerText()).toBe('Use tree.');
  expect(
    (await page.getByText("import { TreeMap } from 'mapcheck';").boundingBox())?.y,
  ).toBeLessThan(720);
  expect(await page.locator('section > h2').allInnerTexts()).toEqual([
    'Ranking',
    'By workload',
    'Pauses',
    'Time against size',
    'Speed against memory',
    'Correctness',
    'Keys',
    'Method',
  ]);
  expect(await page.locator('#method pre').innerText()).toBe(results.command);
});

test('the matrix opens onto a counterexample by keyboard, and hostile text stays text', async () => {
  const page = await open();
  const details = page.locator('details[id^=failure]').last();
  expect(await details.locator('pre').first().isVisible()).toBe(false);
  await page.locator('.matrix a').last().press('Enter');
  expect(await details.locator('pre').first().innerText()).toContain(visible(hostileKey));
  expect(await details.locator('summary').innerText()).toContain(visible(hostileName));
  expect(await page.locator('script, img').count()).toBe(1);
});

test('the table of ratios sorts, and shows times, by keyboard', async () => {
  const page = await open();
  const top = page.locator('.ratios tbody tr').first();
  await page.getByRole('button', { name: 'get', exact: true }).press('Enter');
  expect(await top.locator('th').innerText()).toBe('minisearch');
  expect(await top.locator('td').first().innerText()).toContain('×');
  await page.getByRole('radio', { name: 'Ratios' }).press('ArrowRight');
  expect(await top.locator('td').first().innerText()).toMatch(/^\d+ ns$/);
});

test('each chart has a table behind it, and another workload can be chosen', async () => {
  const page = await open();
  await page.locator('#size').getByRole('radio', { name: 'get' }).press('ArrowRight');
  expect(await page.locator('#size figcaption:visible').innerText()).toContain('rank');
  for (const section of ['#size', '#memory']) {
    await page.locator(`${section} summary:visible`).press('Enter');
    expect(await page.locator(`${section} details table:visible`).innerText()).toMatch(
      /linear-scan.*timed out/s,
    );
  }
});

test('a map keeps one colour throughout, and can be highlighted', async () => {
  const page = await open();
  const colours = await styleOf(page, '.map-1', 'color');
  expect(colours.length).toBeGreaterThan(10);
  expect(new Set([...colours, ...(await styleOf(page, '.map-2', 'color'))]).size).toBe(2);
  await page.locator('#memory').getByRole('button', { name: 'trie', exact: true }).press('Space');
  expect(new Set(await styleOf(page, '.chart .map-1', 'opacity'))).toEqual(new Set(['1']));
  expect(await styleOf(page, '.chart .map-2', 'opacity')).not.toContain('1');
});

test('the page follows a dark system, and its button overrides that', async () => {
  const page = await open({ colorScheme: 'dark' });
  expect(await styleOf(page, 'body', 'background-color')).toEqual(['rgb(17, 21, 27)']);
  await page.getByRole('button', { name: 'Light / dark' }).click();
  expect(await styleOf(page, 'body', 'background-color')).toEqual(['rgb(255, 255, 255)']);
});

test.each([360, 1280])('at %i pixels nothing overflows, and no labels collide', async (width) => {
  const page = await open({ viewport: { width, height: 800 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  const boxes = await page
    .locator('.chart:visible [class^=map-] text')
    .evaluateAll((all) => all.map((label) => label.getBoundingClientRect().toJSON()));
  expect(boxes.length).toBeGreaterThan(30);
  for (const box of boxes) {
    const middle = box.top + box.height / 2;
    const across = boxes.filter(
      (b) => b.left < box.right && box.left < b.right && b.top < middle && middle < b.bottom,
    );
    expect(across).toEqual([box]);
    expect(box.right).toBeLessThan(width);
  }
});

test('without its script the page shows every chart', async () => {
  const page = await open({ javaScriptEnabled: false });
  expect(await page.locator('.chart:visible').count()).toBe(3 + 11);
});

test('the standalone chart is well-formed, and has a dark theme of its own', async () => {
  const page = await open({ colorScheme: 'dark' }, 'chart.svg');
  expect(await page.locator('parsererror').count()).toBe(0);
  expect(await styleOf(page, 'rect', 'fill')).toEqual(['rgb(13, 17, 23)']);
});
