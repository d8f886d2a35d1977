// A browser on the built site, for one file of tests. Every test also fails on a console error or a request to elsewhere.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BrowserContext, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { esg } from '../scripts/esg.js';
import { createExampleFolder } from './example-folder.js';
import { SITE, serveSite } from './server.js';

export const DESKTOP = { width: 1280, height: 900 };
export const PHONE = { width: 390, height: 844 };
export const INDEX_SAMPLE = join(SITE, 'sample/sp500-2000.csv');

const browser = await chromium.launch({ executablePath: process.env.ESG_CHROMIUM ?? '/usr/bin/chromium' });
const server = await serveSite();
/** It holds the files of `esg sample`. */
export const folder = createExampleFolder();
/** The requests of the current test, those of workers included. */
export const requests: string[] = [];
const errors: string[] = [];
let context: BrowserContext | undefined;

afterAll(async () => {
  await browser.close();
  server.close();
  folder.remove();
});

afterEach(async () => {
  await context?.close();
  const isOwn = (request: string): boolean =>
    [server.origin, 'file:', 'blob:'].some((start) => request.startsWith(`GET ${start}`));
  expect([...errors.splice(0), ...requests.splice(0).filter((request) => !isOwn(request))]).toEqual([]);
  // No request may carry data, not even in its query.
  expect(server.requests.filter((request) => !/^GET [\w/.@-]+$/.test(request))).toEqual([]);
});

/** Opens a path of the site, or a whole address. */
export async function open(address: string, viewport = DESKTOP): Promise<Page> {
  context = await browser.newContext({ viewport, hasTouch: viewport === PHONE, baseURL: server.origin });
  context.setDefaultTimeout(120_000);
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  context.on('weberror', (error) => errors.push(String(error.error())));
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  const page = await context.newPage();
  await page.goto(address, { waitUntil: 'networkidle' });
  return page;
}

export const sampleFile = (name: string): string => join(folder.path, name);
export const money = (amount: number): string => Math.round(amount).toLocaleString('en-US');
export const percent = (share: number, decimals = 2): string => `${(100 * share).toFixed(decimals)}%`;

/** What the command prints with `--json`, in the folder of the sample files. */
export async function commandJson(line: string, ...more: string[]): Promise<unknown> {
  return JSON.parse(await esg([...line.split(' '), ...more, '--json'], folder.path));
}

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

export const add = (page: Page, what: string, name: string): Promise<void> =>
  page.getByLabel(`Add ${what}`).setInputFiles(sampleFile(name));

/** One of a group of fields, such as the weights. */
export const fieldIn = (page: Page, group: string, name: string): Locator =>
  page.getByRole('group', { name: group }).getByLabel(name, { exact: true });

/** The message beside a field. */
export async function messageOf(field: Locator): Promise<string | null> {
  return field
    .page()
    .locator(`[id="${await field.getAttribute('aria-describedby')}"]`)
    .textContent();
}

/** Presses a button and waits for its result. No message may name a flag or a key, and nothing may be wider than the window. */
export async function run(page: Page, button: string): Promise<void> {
  await press(page, button);
  await page.locator('.results, [role=alert]').first().waitFor();
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
  for (const note of await page.locator('.note').allTextContents()) expectPageTerms(note);
  expect(await overflows(page)).toBe(false);
}

/** The text of the page's alert, which must be in view. */
export async function alertOf(page: Page): Promise<string> {
  const alert = page.getByRole('alert');
  const message = await alert.innerText();
  await expectInView(alert);
  expectPageTerms(message);
  return message;
}

function expectPageTerms(message: string): void {
  const keys =
    /`|\s--[a-z]|\bFILE\b|\bpreset\b|\b(realReturn|fixedInflation|parCurve|maxWeight|\w+Now)\b|only the esg command has/;
  expect(message).not.toMatch(keys);
}

export async function expectInView(element: Locator): Promise<void> {
  const isInView = (): Promise<boolean> =>
    element.evaluate((node) => {
      const { top, bottom } = node.getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    });
  await expect.poll(isInView, { timeout: 10_000 }).toBe(true);
}

export const overflows = (page: Page): Promise<boolean> =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

/** The figures at the top of the result. */
export const headline = (page: Page): Promise<string[]> =>
  page.locator('.results > .figures dd').allTextContents();

/** The book or the plan that the result repeats. */
export async function inputsOf(page: Page): Promise<Record<string, string>> {
  const [labels, values] = await Promise.all(
    ['dt', 'dd'].map((tag) => page.locator(`.inputs ${tag}`).allTextContents()),
  );
  return Object.fromEntries(labels.map((label, at) => [label, values[at]]));
}

export async function rowsOf(page: Page, table: string): Promise<string[][]> {
  const element = page.getByRole('table', { name: table });
  await element.waitFor();
  return element
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => Array.from(row.children, (cell) => cell.textContent ?? '')));
}

export async function saved(page: Page, control: Locator): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path(), 'utf8').replace('\ufeff', '');
}
