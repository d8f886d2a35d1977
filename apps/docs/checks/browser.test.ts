import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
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
const RIVALS = ['fhs:filter=garch', 'garch', 'garch:variance=gjr,distribution=skew-t'];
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
  const context = await browser.newContext({ viewport, hasTouch: viewport === PHONE });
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
const money = (amount) => Math.round(amount).toLocaleString('en-US');
const openPlayground = (viewport) => open(`${server.origin}/playground.html`, viewport);

const sha256Of = (file) => createHash('sha256').update(readFileSync(file)).digest('hex');

async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path(), 'utf8').replace('\ufeff', '');
}

async function run(page) {
  await page.getByRole('button', { name: 'Run the backtest' }).click();
  await page.locator('.results, [role=alert]').waitFor();
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

/** The page must show the ranking and the recommended model's risk that the command gives for the same flags. */
async function expectAsCommand(page, flags, models, start = []) {
  const named = models.flatMap((model) => ['--model', model]);
  const comparison = JSON.parse(await esg(['compare', ...flags, ...named, ...start, '--json']));
  const column = (n) => page.locator(`.ranking td:nth-child(${n})`).allTextContents();
  expect((await column(1)).map((name) => name.split('\n').at(-1))).toEqual(
    comparison.models.map(({ model }) => model),
  );
  expect(await column(2)).toEqual(comparison.models.map(({ score }) => score.toPrecision(5)));
  expect((await column(6)).map((hits) => Number.parseInt(hits, 10))).toEqual(
    comparison.models.map(({ levels }) => levels[1].exceedances),
  );
  const { risk, unit, positions } = JSON.parse(
    await esg(['risk', ...flags, '--model', comparison.recommendation.model, '--json']),
  );
  expect(await page.locator('.results dd').allTextContents()).toEqual(
    risk
      .flatMap((measure) => [measure.var, measure.es])
      .map((loss) => (unit === 'money' ? money(loss) : `${(100 * loss).toFixed(2)}%`)),
  );
  expect(await page.locator('.positions td:nth-child(2)').allTextContents()).toEqual(
    unit === 'money' ? positions.map(({ value }) => money(value)) : [],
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
      // Left alone, the page runs the models that the command picks.
      [],
      ['--start', '2018-01-02'],
    );

    expect(await saved(page, page.getByText('Save the full report'))).toContain(sha256Of(SAMPLE));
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

  it('warns of weights of 60 and 40 in the words of the command', async () => {
    const file = join(folder.path, 'stocks.csv');
    const page = await openPlayground();
    await page.getByLabel('Choose a file').setInputFiles(file);
    await page.locator('[value=ensemble]').uncheck();
    await page.getByLabel('More models').fill('');
    await page.getByText('Weights', { exact: true }).click();
    await page.getByLabel('TECH').fill('60');
    await page.getByLabel('OIL').fill('40');
    await run(page);
    const { warningDetails } = JSON.parse(await esg(['risk', file, '--weights', 'TECH=60,OIL=40', '--json']));
    const { message } = warningDetails.find(({ code }) => code === 'WEIGHTS_IN_PERCENT');
    expect(await page.locator('.results .warning p').allTextContents()).toContain(message);
  });

  it("takes positions and a curve, and shows the command's figures for the book", async () => {
    const [prices, curve, book] = ['prices.csv', 'curve.csv', 'book.csv'].map((name) =>
      join(folder.path, name),
    );
    const page = await openPlayground();
    await page.getByLabel('Choose positions').setInputFiles(book);
    await page.getByLabel('Choose a file').setInputFiles(prices);
    await page.getByRole('button', { name: 'Run the backtest' }).click();
    expect(await page.getByRole('alert').textContent()).toContain('“Add a curve” with par yields');
    await page.getByLabel('Add a curve').setInputFiles(curve);
    await page.locator('[value=ensemble]').uncheck();
    await page.getByLabel('More models').fill('');
    await page.getByLabel('First day forecast').fill('2024-06-03');
    await run(page);
    await expectAsCommand(
      page,
      [prices, '--par-curve', curve, '--positions', book],
      ['historical', 'fhs'],
      ['--start', '2024-06-03'],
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
    expect(refusal.message).toMatch(/<i>A<\/i>.*`dropNonPositive`/);

    const page = await openPlayground();
    await page.getByLabel('Choose a file').setInputFiles({ name: 'bad.csv', mimeType: 'text/csv', buffer });
    const shown = await page.getByRole('alert').textContent();
    expect(shown).toContain(refusal.message.split('. ')[0]);
    expect(shown).toMatch(/“Last date” \(2021-12-02\).*“Drop prices at or below zero”/);
    expect(shown).not.toContain('`');
    await page.getByLabel('Drop prices at or below zero').check();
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
    await page.getByLabel('Yields and spreads').fill('3M,10Y');
    await page.getByLabel('Price index').fill('CPI');
    await page.getByLabel('Price index').blur();
    await page.getByLabel('Share of CPI').waitFor({ state: 'detached' });
    await expectAsProject(page, [
      file,
      ...'--rates 3M,10Y --inflation CPI --allocation stocks=0.6,bond:10Y=0.4'.split(' '),
    ]);
    expect(await page.locator('.results').textContent()).toContain('Ran out in history');
  });
});

describe('the page of the optimiser', () => {
  const cellsOf = (page, column) => page.locator(`.results tbody td:nth-child(${column})`).allTextContents();
  const commandJson = async (flags) =>
    JSON.parse(
      await esg(['optimize', 'stocks.csv', '--max-weight', '0.45', ...flags, '--json'], folder.path),
    );

  it("shows the command's weights and backtest on a phone, and names a limit that cannot hold", async () => {
    const page = await open(`${server.origin}/playground-optimize.html`, PHONE);
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    await press('Take the sample');
    await page.getByLabel('Largest weight').fill('20');
    await press('Optimise');
    expect(await page.getByRole('alert').textContent()).toContain('“Largest weight” (0.3334)');

    await page.getByLabel('Largest weight').fill('45');
    await page.getByLabel('Draw the frontier').check();
    await press('Optimise');
    await page.getByRole('heading', { name: 'What to hold' }).waitFor();
    const { weights } = await commandJson([]);
    expect(await cellsOf(page, 2)).toEqual(
      (await cellsOf(page, 1)).map((name) => `${(100 * weights[name]).toFixed(2)}%`),
    );
    expect(await page.locator('.results .chart svg').count()).toBe(2);

    await press('Backtest');
    await page.getByRole('heading', { name: 'How it would have done' }).waitFor();
    const { backtest } = await commandJson(['--backtest']);
    expect(await cellsOf(page, 2)).toEqual(backtest.map(({ es }) => `${(100 * es).toFixed(2)}%`));
    expect(await overflows(page)).toBe(false);
  });
});

describe('the HTML report', () => {
  async function reportOf(name, args) {
    await esg([...args, '--report', name], folder.path);
    return pathToFileURL(join(folder.path, name)).href;
  }

  /** A day's P&L is its number in the file, but for one loss beyond the VaR. */
  const DESK = Array.from({ length: 1000 }, (_, row) => [
    new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10),
    row === 500 ? -900 : row,
    800,
  ]);
  let deskReport = null;

  async function openDesk(viewport) {
    writeFileSync(join(folder.path, 'desk.csv'), ['date,pnl,var', ...DESK].join('\n'));
    deskReport ??= await reportOf(
      'desk.html',
      'backtest desk.csv --pnl pnl --var var --level 0.99'.split(' '),
    );
    const page = await open(deskReport, viewport);
    await page.locator('.drawing').scrollIntoViewIfNeeded();
    // The dot of the only hit tells where its day is drawn.
    const { x, y, width } = await page.locator('circle:visible').boundingBox();
    return { page, x: x + width / 2, y, tip: page.locator('.tip') };
  }

  it('shows values on hover, zooms on dates, and gives the data of a chart', async () => {
    const { page, x, y, tip } = await openDesk(DESKTOP);
    await page.mouse.move(x, y);
    const hit = `${DESK[500][0]}Realized P&L−90099% VaR800Hit at 99%yes`;
    expect(await tip.textContent()).toBe(hit);
    await page.mouse.down();
    await page.mouse.move(x + 90, y);
    await page.mouse.up();
    expect(await page.getByLabel('From').inputValue()).toBe(DESK[500][0]);
    await page.getByLabel('to', { exact: true }).fill(DESK[510][0]);
    const area = await page.locator('.u-over').boundingBox();
    await page.mouse.move(area.x + 0.3 * area.width, area.y + 20);
    expect(await tip.textContent()).toBe(`${DESK[503][0]}Realized P&L50399% VaR800`);
    expect(await page.locator('svg:visible').count()).toBe(0);

    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('svg:visible').count()).toBe(1);
    expect(await page.locator('canvas:visible, .tools:visible').count()).toBe(0);
    await page.emulateMedia({ media: 'screen' });
    await page.getByText('All dates').click();
    expect(await page.locator('canvas').count()).toBe(0);

    const csv = await saved(page, page.locator('figure').getByText('Download CSV'));
    expect(csv.trimEnd().split('\n')).toEqual([
      'Date,Realized P&L,99% VaR,Hit at 99%',
      ...DESK.map((row) => `${row},${Number(row[1] < 0)}`),
    ]);
    expect(visit.requests).toEqual([`GET ${deskReport}`]);
  });

  it('shows values and zooms by touch', async () => {
    const { page, x, y, tip } = await openDesk(PHONE);
    await page.touchscreen.tap(x, y);
    expect(await tip.isVisible()).toBe(true);
    // A pixel of a phone spans three days.
    expect(await tip.textContent()).toMatch(/^2021-05-1[2-8]/);
    const session = await visit.context.newCDPSession(page);
    for (const [type, shift] of [
      ['touchStart', 0],
      ['touchMove', 30],
      ['touchMove', 60],
    ])
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + shift, y }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await page.locator('canvas').waitFor();
    expect(await page.getByLabel('From').inputValue()).toMatch(/^2021-05-1[2-8]/);
    expect(await overflows(page)).toBe(false);
  });

  it("sorts a table across its fold, and keeps users' text as text in it and in its CSV", async () => {
    const names = ['=1+1', '</script><i>x</i>', ...Array.from({ length: 18 }, (_, at) => `P${at}`)];
    const rows = names.map((name, at) => `${name},cash,${100 * (at - 9.5) * (at % 2 ? 3 : 1)}`);
    writeFileSync(
      join(folder.path, 'many.csv'),
      ['name,type,value,factor', ...rows.map((row) => `${row},`), 'Fund,spot,5000,SPX'].join('\n'),
    );
    const page = await open(
      await reportOf('many.html', 'stress prices.csv --positions many.csv --move SPX=-0.1'.split(' ')),
    );
    const table = page.locator('.long');
    const values = async () =>
      (await table.locator('td').allTextContents()).map((text) =>
        Number(text.replace('−', '-').replace(',', '')),
      );
    const given = await values();
    const rising = given.toSorted((a, b) => a - b);
    expect(given).not.toEqual(rising);
    for (const expected of [rising, rising.toReversed(), given]) {
      await table.getByRole('button', { name: 'Value' }).first().click();
      expect(await values()).toEqual(expected);
    }
    const lines = (await saved(page, table.getByText('Download CSV'))).trimEnd().split('\n');
    expect(lines.slice(0, 3)).toEqual(['Position,Value', "'=1+1,-950", '</script><i>x</i>,-2550']);
    expect(lines).toHaveLength(22);
    expect(await page.locator('table i').count()).toBe(0);
  });

  it('of a projection fits both widths', async () => {
    const plan = 'project --allocation equity=1 --initial 100 --withdraw 4 --years 10 --paths 500';
    const url = await reportOf('plan.html', plan.split(' '));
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
    await page.locator('a.result[href$="README.html#measurerisk"]').click();
    expect(await page.locator('h3#measurerisk').textContent()).toContain('measureRisk');
  });
});
