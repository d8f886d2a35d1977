import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hasSharedData, sharedPath } from '@esg/dev';
import { parseMarketData } from '@esg/io/browser';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { esg } from '../scripts/esg.js';
import { createExampleFolder } from './example-folder.js';
import { SITE, serveSite } from './server.js';

const DESKTOP = { width: 1280, height: 900 };
const PHONE = { width: 390, height: 844 };
const RIVALS = ['fhs:filter=garch', 'garch:variance=gjr,distribution=skew-t'];
const SAMPLE = join(SITE, 'sample/sp500-2000.csv');

const browser = await chromium.launch({ executablePath: process.env.ESG_CHROMIUM ?? '/usr/bin/chromium' });
const server = await serveSite();
const folder = createExampleFolder();
let visit = null;

afterAll(async () => {
  await browser.close();
  server.close();
  folder.remove();
});

/** Opens a page, and records its errors and its requests, those of workers included. */
async function open(url, viewport = DESKTOP) {
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(120_000);
  visit = { context, errors: [], requests: [] };
  context.on('console', (message) => message.type() === 'error' && visit.errors.push(message.text()));
  context.on('weberror', (error) => visit.errors.push(String(error.error())));
  context.on('request', (request) => visit.requests.push(`${request.method()} ${request.url()}`));
  const page = await context.newPage();
  await page.goto(url, { waitUntil: 'networkidle' });
  return page;
}

afterEach(async () => {
  await visit.context.close();
  expect(visit.errors).toEqual([]);
  // Nothing but the site's own files is asked for, and nothing is sent.
  const isOwn = (request) =>
    [server.origin, 'file:', 'blob:'].some((start) => request.startsWith(`GET ${start}`));
  expect(visit.requests.filter((request) => !isOwn(request))).toEqual([]);
  expect(server.requests.filter((request) => !/^GET [\w/.@-]+$/.test(request))).toEqual([]);
});

const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
const openPlayground = (viewport) => open(`${server.origin}/playground.html`, viewport);

async function run(page) {
  await page.getByRole('button', { name: 'Run the backtest' }).click();
  await page.locator('.results, [role=alert]').waitFor();
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

/** The page must show the ranking and the recommended model's risk that the command gives for the same flags. */
async function expectAsCommand(page, flags, models, start = []) {
  const named = models.flatMap((model) => ['--model', model]);
  const comparison = JSON.parse(await esg(['compare', ...flags, ...named, ...start, '--json']));
  const column = (n) => page.locator(`.results td:nth-child(${n})`).allTextContents();
  expect(await column(1)).toEqual(comparison.models.map(({ model }) => model));
  expect(await column(2)).toEqual(comparison.models.map(({ score }) => score.toPrecision(5)));
  expect((await column(6)).map((hits) => Number.parseInt(hits, 10))).toEqual(
    comparison.models.map(({ levels }) => levels[1].exceedances),
  );
  const { risk } = JSON.parse(
    await esg(['risk', ...flags, '--model', comparison.recommendation.model, '--json']),
  );
  expect(await page.locator('.results dd').allTextContents()).toEqual(
    risk.flatMap((measure) => [measure.var, measure.es]).map((loss) => `${(100 * loss).toFixed(2)}%`),
  );
  expect(await page.locator('.results .chart svg').count()).toBe(2);
}

describe('the playground', () => {
  it("takes a real CSV, computes in a worker and shows the command's figures", async () => {
    const page = await openPlayground();
    await page.getByLabel('Choose a file').setInputFiles(SAMPLE);
    await page.getByText('5,104 daily returns, 2000-01-04 to 2020-04-17').waitFor();
    await page.getByLabel('First day forecast').fill('2018-01-02');
    await run(page);
    expect(page.workers()).toHaveLength(1);
    await expectAsCommand(
      page,
      [SAMPLE],
      ['ensemble', 'historical', 'fhs', ...RIVALS],
      ['--start', '2018-01-02'],
    );

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Save the full report').click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('sp500-2000.csv');
    await page.getByLabel('Horizon').fill('5');
    expect(await page.locator('.results').count()).toBe(0);
  });

  it('takes a dropped file, with weights and a model with options', async () => {
    const file = join(folder.path, 'stocks.csv');
    const page = await openPlayground();
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'stocks.csv'));
        return transfer;
      },
      readFileSync(file, 'utf8'),
    );
    await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    await page.locator('[value=ensemble]').uncheck();
    await page.getByLabel('More models').fill('fhs:filter=covariance');
    await page.getByText('Weights', { exact: true }).click();
    await page.getByLabel('TECH').fill('0.7');
    await page.getByLabel('OIL').fill('-0.3');
    await run(page);
    await expectAsCommand(
      page,
      [file, '--weights', 'TECH=0.7,OIL=-0.3'],
      ['historical', 'fhs', 'fhs:filter=covariance'],
    );
  });

  it.skipIf(!hasSharedData)('takes a Spanish download with decimal commas', async () => {
    const file = sharedPath('data/exports/investing-es-ibex35.csv');
    const page = await openPlayground();
    await page.getByLabel('Choose a file').setInputFiles(file);
    await page.locator('[value=ensemble]').uncheck();
    await run(page);
    await expectAsCommand(page, [file], ['historical', 'fhs', ...RIVALS]);
  });

  it("shows the reader's message for a bad file, as text, and takes the way out that it names", async () => {
    const rows = readFileSync(join(folder.path, 'stocks.csv'), 'utf8')
      .replace('TECH', '<i>A</i>')
      .split('\n');
    rows[700] = rows[700].replace(/,[^,]+/, ',-1');
    const buffer = Buffer.from(rows.join('\n'));
    const refusal = await parseMarketData({ name: 'bad.csv', bytes: buffer }).catch((error) => error);
    expect(refusal.message).toMatch(/<i>A<\/i>.*--drop-non-positive/);

    const page = await openPlayground();
    await page.getByLabel('Choose a file').setInputFiles({ name: 'bad.csv', mimeType: 'text/csv', buffer });
    expect(await page.getByRole('alert').textContent()).toBe(refusal.message);
    await page.getByLabel('--drop-non-positive').check();
    await page.locator('[value=ensemble]').uncheck();
    await run(page);
    expect(await page.locator('.playground i').allTextContents()).not.toContain('A');
  });

  it('runs the sample on a phone, also after a stop', async () => {
    const page = await openPlayground(PHONE);
    await page.getByRole('button', { name: 'Take the sample' }).click();
    await page.getByRole('button', { name: 'Run the backtest' }).click();
    await page.getByRole('button', { name: 'Stop' }).click();
    await page.locator('[value=ensemble]').uncheck();
    await run(page);
    expect(await page.locator('.results tbody tr').count()).toBe(2 + RIVALS.length);
    expect(await page.locator('.playground').textContent()).toContain('vega-datasets');
    expect(await overflows(page)).toBe(false);
  });
});

describe('the projection page', () => {
  const PLAN = ['--initial', '1000000', '--withdraw', '40000', '--years', '10'];
  const openProjection = (viewport) => open(`${server.origin}/playground-projection.html`, viewport);

  async function expectAsProject(page, flags) {
    await page.getByLabel('Years in all').fill('10');
    await page.getByRole('button', { name: 'Project', exact: true }).click();
    await page.locator('.results, [role=alert]').waitFor();
    expect(await page.getByRole('alert').allTextContents()).toEqual([]);
    const { ruinProbability, safeWithdrawal, years } = JSON.parse(
      await esg(['project', ...PLAN, ...flags, '--json']),
    );
    const [ruin, ...amounts] = await page.locator('.results dd').allTextContents();
    expect(ruin).toContain(`${(100 * ruinProbability).toFixed(1)}% ±`);
    expect(amounts.slice(0, 2).map((text) => Number(text.replaceAll(',', '')))).toEqual(
      [safeWithdrawal.amount, years[9].real.p50].map((amount) => Number(amount.toPrecision(3))),
    );
    expect(await page.locator('.results .chart svg').count()).toBe(4);
  }

  it("shows the command's figures for the preset on a phone, and refuses shares that do not add up", async () => {
    const page = await openProjection(PHONE);
    await page.getByLabel('Return of equity').fill('7');
    await page.getByLabel('Long-run inflation').fill('2');
    await page.getByLabel('10-year yield now').fill('5');
    await page.getByLabel('Fees').fill('0.5');
    const flags =
      '--allocation equity=0.6,bond:10Y=0.4 --drift equity=0.07 --model economy:inflation=0.02,longNow=0.05 --fee 0.005';
    await expectAsProject(page, flags.split(' '));
    expect(await overflows(page)).toBe(false);

    await page.getByLabel('Share of cash').fill('10');
    expect(await page.locator('.results').count()).toBe(0);
    await page.getByRole('button', { name: 'Project', exact: true }).click();
    expect(await page.getByRole('alert').textContent()).toContain('sums to 1.1');
  });

  it('fits a history of months, and shows its replay', async () => {
    const file = join(folder.path, 'monthly.csv');
    const page = await openProjection();
    await page.getByLabel('Choose your own history').setInputFiles(file);
    await page.getByLabel('--rates', { exact: true }).fill('3M,10Y');
    await page.getByLabel('--inflation').fill('CPI');
    await page.getByLabel('--inflation').blur();
    await page.getByLabel('Share of CPI').waitFor({ state: 'detached' });
    await expectAsProject(page, [
      file,
      ...'--rates 3M,10Y --inflation CPI --allocation stocks=0.6,bond:10Y=0.4'.split(' '),
    ]);
    expect(await page.locator('.results').textContent()).toContain('Ran out in history');
  });
});

describe('the HTML report', () => {
  it.each([
    ['compare', [SAMPLE, '--model', 'historical', '--model', 'garch']],
    ['project', '--allocation equity=1 --initial 100 --withdraw 4 --years 30 --paths 500'.split(' ')],
  ])('of %s renders at both widths with no error and no request', async (command, flags) => {
    const report = join(folder.path, 'report.html');
    await esg([command, ...flags, '--report', report]);
    const url = pathToFileURL(report).href;
    const page = await open(url);
    for (const viewport of [DESKTOP, PHONE]) {
      await page.setViewportSize(viewport);
      expect(await page.locator('svg:visible').count()).toBeGreaterThan(2);
      expect(await overflows(page)).toBe(false);
    }
    expect(visit.requests).toEqual([`GET ${url}`]);
  });
});

describe('the search', () => {
  it('finds the manual and the API reference', async () => {
    const page = await open(`${server.origin}/`);
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('searchbox').fill('ugarchroll');
    await page.locator('a.result[href*="migrating"]').first().waitFor();
    await page.getByRole('searchbox').fill('measureRisk');
    await page.locator('a.result[href$="#measurerisk"]').click();
    expect(await page.locator('h3#measurerisk').textContent()).toContain('measureRisk');
  });
});
