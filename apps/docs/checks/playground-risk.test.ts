import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { hasSharedData, sharedPath } from '@esg/dev';
import { parseMarketData } from '@esg/io/browser';
import { describe, expect, it } from 'vitest';
import {
  add,
  alertOf,
  commandJson,
  expectInView,
  fieldIn,
  headline,
  INDEX_SAMPLE,
  inputsOf,
  messageOf,
  money,
  open,
  PHONE,
  percent,
  press,
  rowsOf,
  run,
  sampleFile,
  saved,
} from './browser.js';

const QUICK = '--model historical --model fhs';
const openPage = (viewport) => open('/playground.html', viewport);
const weight = (page, name) => fieldIn(page, 'Weights', name);
const lossesOf = ({ risk, unit }) =>
  risk.flatMap((one) => [one.var, one.es]).map((loss) => (unit === 'money' ? money(loss) : percent(loss)));

async function drop(page, zone, name) {
  const dataTransfer = await page.evaluateHandle(
    ([text, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [readFileSync(sampleFile(name), 'utf8'), name],
  );
  await page.locator(zone).dispatchEvent('drop', { dataTransfer });
}

async function chooseQuickModels(page, more = '') {
  await fieldIn(page, 'Models', 'ensemble').uncheck();
  await page.getByLabel('More models').fill(more);
}

/** The page must show the command's ranking and verdict, and right under the verdict the recommended model's risk. */
async function expectAsCompare(page, book, backtest) {
  const { models, recommendation } = await commandJson(`compare ${backtest}`, ...book);
  const rows = await rowsOf(page, 'The models, best first');
  expect(rows.map((row) => [row[0].split('\n').at(-1), row[1], Number(row[6])])).toEqual(
    models.map(({ model, score, levels }) => [model, score.toPrecision(5), levels[1].exceedances]),
  );
  expect(await page.locator('.results > .lead').textContent()).toBe(recommendation.sentence);
  expect(await page.locator('.results > .lead + .figures dd').allTextContents()).toEqual(
    lossesOf(await commandJson(`risk --model ${recommendation.model}`, ...book)),
  );
  expect(await page.locator('.results .chart svg').count()).toBe(2);
}

describe('a statement', () => {
  it('is read before any prices, says what it needs, and is then valued as the command values it', async () => {
    const page = await openPage(PHONE);
    await drop(page, '.drop-positions', 'statement.csv');
    expect(await rowsOf(page, 'The positions as they were read')).toEqual([
      ['TECH', 'spot', '3,000', '795,810'],
      ['BANK', 'spot', '2,000', '171,160'],
      ['OIL', 'spot', '1,500', '332,820'],
      ['Cash', 'cash', '25,000', '25,000'],
    ]);
    const { needs, needShares } = await commandJson('inspect --positions statement.csv');
    expect(await rowsOf(page, 'The histories that they need')).toEqual(
      needs.map((name, at) => [name, percent(needShares[at], 1)]),
    );

    await add(page, 'prices', 'prices.csv');
    expect(await alertOf(page)).toMatch(/"TECH".*“Proxies”/);
    await page.getByLabel('Proxies').fill('*=SPX');
    await press(page, 'Read the files again');
    await page.getByRole('button', { name: 'Measure the risk' }).waitFor();
    await page.getByLabel('Proxies').fill('');
    await press(page, 'Remove prices.csv');

    await drop(page, '.drop-prices', 'stocks.csv');
    await page
      .locator('.reading')
      .getByText(/1,324,790.*1,324,820/)
      .waitFor();
    await page.getByLabel('Confidence levels').fill('99, 97.5%');
    await run(page, 'Measure the risk');
    const result = await commandJson('risk stocks.csv --positions statement.csv --level 0.975,0.99');
    expect(await headline(page)).toEqual(lossesOf(result));
    expect((await rowsOf(page, 'Risk by position')).sort()).toEqual(
      result.positions
        .map(({ name, value, risk }) => [
          name,
          money(value),
          percent(risk[1].share, 1),
          money(risk[1].varWithout),
        ])
        .sort(),
    );
    expect((await inputsOf(page)).Book).toBe('4 positions in statement.csv');
  });

  it("of the sample fund gives the command's risk by desk and against a benchmark, with one click", async () => {
    const page = await openPage();
    await run(page, 'A fund with bonds and options');
    const result = await commandJson(
      'risk prices.csv --par-curve curve.csv --positions fund.csv --by desk --benchmark SPX=1',
    );
    expect(await headline(page)).toEqual(lossesOf(result));
    await expectInView(page.locator('.results > .figures'));
    expect((await rowsOf(page, 'Risk by desk')).map(([name, , , own]) => [name, own])).toEqual(
      result.groups.map(({ name, risk }) => [name, money(risk[1].var)]),
    );
    expect((await rowsOf(page, 'Risk against the benchmark')).map((row) => row[1])).toEqual(
      result.relative.risk.map((one) => money(one.var)),
    );
    expect(await page.locator('.results').textContent()).toContain(percent(result.relative.trackingError));

    // The user's own file replaces all of the sample, so that nothing made up is left in the result.
    await add(page, 'prices', 'stocks.csv');
    await weight(page, 'TECH').waitFor();
    expect(await page.locator('.file b').allTextContents()).toEqual(['stocks.csv']);
  });

  it('with a bond asks for a curve, and can then be backtested', async () => {
    const page = await openPage();
    await add(page, 'a statement', 'book.csv');
    await add(page, 'prices', 'prices.csv');
    await press(page, 'Run the backtest');
    expect(await alertOf(page)).toContain('“Add a curve” (par yields');
    await add(page, 'a curve', 'curve.csv');
    await chooseQuickModels(page);
    await page.getByLabel('First day to forecast').fill('2024-06-03');
    await run(page, 'Run the backtest');
    const book = 'prices.csv --par-curve curve.csv --positions book.csv'.split(' ');
    await expectAsCompare(page, book, `${QUICK} --start 2024-06-03`);
  });
});

describe('the backtest', () => {
  it("runs the command's models in a worker, and shows the VaR beside the recommendation", async () => {
    const page = await openPage();
    await page.getByLabel('Add prices').setInputFiles(INDEX_SAMPLE);
    await page.getByText('5,104 daily returns, 2000-01-04 to 2020-04-17').waitFor();
    await page.getByLabel('First day to forecast').fill('2019');
    await run(page, 'Run the backtest');
    expect(page.workers()).toHaveLength(1);
    await expectInView(page.locator('.results > .lead'));
    await expectInView(page.locator('.results > .figures'));
    await expectAsCompare(page, [INDEX_SAMPLE], '--start 2019-01-01');

    const digest = createHash('sha256').update(readFileSync(INDEX_SAMPLE)).digest('hex');
    expect(await saved(page, page.getByText('Save the full report'))).toContain(digest);
    await page.getByLabel('Horizon').fill('5');
    expect(await page.locator('.results').count()).toBe(0);
  });

  it('does not say that a model passed on one forecast', async () => {
    const page = await openPage();
    await add(page, 'prices', 'stocks.csv');
    await chooseQuickModels(page);
    await page.getByLabel('First day to forecast').fill('2024-12-31');
    await run(page, 'Run the backtest');
    await expectAsCompare(page, ['stocks.csv'], `${QUICK} --start 2024-12-31`);
    expect(await page.locator('.results').textContent()).not.toMatch(/\bpassed\b/);
  });

  it.skipIf(!hasSharedData)('takes a Spanish download with decimal commas', async () => {
    const file = sharedPath('data/exports/investing-es-ibex35.csv');
    const page = await openPage();
    await page.getByLabel('Add prices').setInputFiles(file);
    await chooseQuickModels(page);
    await run(page, 'Run the backtest');
    await expectAsCompare(page, [file], `${QUICK} --model garch`);
  });

  it('runs the sample on a phone, also after a stop', async () => {
    const page = await openPage(PHONE);
    await run(page, 'The S&P 500');
    await page.getByLabel('First day to forecast').press('Enter');
    await page.getByRole('status').getByText('Backtesting').waitFor();
    await press(page, 'Stop');
    await chooseQuickModels(page);
    await run(page, 'Run the backtest');
    expect(await rowsOf(page, 'The models, best first')).toHaveLength(3);
    expect(await page.locator('.playground').textContent()).toContain('vega-datasets');
  });
});

describe('weights', () => {
  it('survive a reading option and a curve, and are repeated by the result', async () => {
    const page = await openPage();
    await add(page, 'prices', 'stocks.csv');
    await weight(page, 'TECH').fill('70');
    await weight(page, 'OIL').fill('-30%');
    await chooseQuickModels(page, 'fhs:filter=covariance');
    await page.getByText('How the files are read').click();
    await page.getByLabel('Columns to use').fill('OIL,TECH');
    await page.getByLabel('First date').fill('2021');
    await weight(page, 'BANK').waitFor({ state: 'detached' });
    await add(page, 'a curve', 'curve.csv');
    await page.getByLabel('Kind of rates').waitFor();
    await page.getByRole('status').waitFor({ state: 'detached' });
    expect([await weight(page, 'TECH').inputValue(), await weight(page, 'OIL').inputValue()]).toEqual([
      '70',
      '-30%',
    ]);
    await press(page, 'Remove curve.csv');

    await run(page, 'Run the backtest');
    const book = 'stocks.csv --assets OIL,TECH --from 2021 --weights TECH=0.7,OIL=-0.3'.split(' ');
    await expectAsCompare(page, book, `${QUICK} --model fhs:filter=covariance`);
    const repeated = await inputsOf(page);
    expect(repeated.Book.split(', ').sort()).toEqual(['OIL -30%', 'TECH 70%']);
    expect(repeated['Reading options']).toBe('Columns to use: OIL,TECH; First date: 2021');
  });

  it('list only what is held, and say when a column has gone', async () => {
    const page = await openPage();
    await add(page, 'prices', 'stocks.csv');
    await weight(page, 'TECH').fill('60');
    await weight(page, 'OIL').fill('40');
    await page.getByLabel('Horizon').fill('5');
    await run(page, 'Measure the risk');
    expect((await rowsOf(page, 'Risk by position')).map(([name]) => name).sort()).toEqual(['OIL', 'TECH']);
    const { risk } = await commandJson('risk stocks.csv --weights TECH=0.6,OIL=0.4 --horizon 5');
    const [, span] = /The data have (.*?)\./.exec(await page.locator('.reading').textContent());
    expect(await page.locator('.results > .hint').textContent()).toContain(
      `${span}. At 99%, the Monte Carlo standard error is ${percent(risk[1].varError)} for the VaR`,
    );

    await page.getByText('How the files are read').click();
    await page.getByLabel('Columns to use').fill('TECH,BANK');
    await page.getByLabel('Columns to use').blur();
    expect(await page.locator('.unused').textContent()).toContain('no longer have OIL,');
  });

  it('can be given to a constant price, and to a price that may go below zero', async () => {
    const rows = readFileSync(sampleFile('stocks.csv'), 'utf8').trim().split('\n');
    const cells = rows.map((row) => (/^date/i.test(row) ? `${row},CASH` : row.replace(/^\d.*/, '$&,1')));
    writeFileSync(sampleFile('with-cash.csv'), cells.join('\n'));
    const page = await openPage();
    await add(page, 'prices', 'with-cash.csv');
    await page.getByText('How the files are read').click();
    await page.getByLabel('Roles of columns').fill('OIL=signed-price');
    await page.getByLabel('Roles of columns').blur();
    await page.getByRole('status').waitFor({ state: 'detached' });
    await weight(page, 'OIL').fill('60');
    await weight(page, 'CASH').fill('40');
    await run(page, 'Measure the risk');
    expect(await headline(page)).toEqual(
      lossesOf(await commandJson('risk with-cash.csv --role OIL=signed-price --weights OIL=0.6,CASH=0.4')),
    );
  });

  it('are refused beside their fields, and their sum is given in percent', async () => {
    const page = await openPage(PHONE);
    await add(page, 'prices', 'stocks.csv');
    await weight(page, 'TECH').fill('0.6');
    await weight(page, 'OIL').fill('some');
    await page.getByLabel('Horizon').fill('');
    await press(page, 'Run the backtest');
    await expectInView(weight(page, 'TECH'));
    expect(await messageOf(weight(page, 'TECH'))).toContain('Write 60% or 0.6%');
    expect(await messageOf(weight(page, 'OIL'))).toContain('Write a percentage');
    expect(await messageOf(page.getByLabel('Horizon'))).toContain('Fill in');
    expect(await page.locator('.results, [role=status]').count()).toBe(0);

    await weight(page, 'TECH').fill('60%');
    await weight(page, 'OIL').fill('60');
    await page.getByLabel('Horizon').fill('1');
    await run(page, 'Measure the risk');
    expect(await headline(page)).toEqual(
      lossesOf(await commandJson('risk stocks.csv --weights TECH=0.6,OIL=0.6')),
    );
    expect(await page.locator('.results .warning').textContent()).toMatch(/120%.*100%/);
  });
});

describe('a bad file', () => {
  it("that is a second curve is answered with the page's field for its currency", async () => {
    const page = await openPage();
    const rows = readFileSync(sampleFile('curve.csv'), 'utf8').split('\n');
    rows[700] = rows[700].replace(/,[^,]+/, ',3.21');
    await add(page, 'a curve', 'curve.csv');
    await page.getByLabel('Kind of rates').waitFor();
    await page
      .getByLabel('Add a curve')
      .setInputFiles({ name: 'other.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
    await page.getByRole('alert').getByText('other.csv').waitFor();
    expect(await alertOf(page)).toContain('name their currencies under “Currency”.');
  });

  it("gets the reader's message as text, and the way out that it names works", async () => {
    const rows = readFileSync(sampleFile('stocks.csv'), 'utf8').replace('TECH', '<i>A</i>').split('\n');
    rows[700] = rows[700].replace(/,[^,]+/, ',-1');
    const buffer = Buffer.from(rows.join('\n'));
    const refusal = await parseMarketData({ name: 'bad.csv', bytes: buffer }).catch((error) => error);
    expect(refusal.message).toMatch(/<i>A<\/i>.*`dropNonPositive`/);

    const page = await openPage(PHONE);
    await page.getByLabel('Add prices').setInputFiles({ name: 'bad.csv', mimeType: 'text/csv', buffer });
    const shown = await alertOf(page);
    expect(shown).toContain(refusal.message.split('. ')[0]);
    expect(shown).toMatch(/“Last date” \(2021-12-02\).*“Drop prices at or below zero”/);
    await page.getByLabel('Drop prices at or below zero').check();
    await run(page, 'Measure the risk');
    expect((await inputsOf(page)).Book).toContain('<i>A</i>');
    expect(await page.locator('.playground i').allTextContents()).not.toContain('A');
  });
});

describe('going back', () => {
  it('keeps the files, the typed text and the result, within the site and from outside it', async () => {
    const page = await openPage();
    await add(page, 'prices', 'stocks.csv');
    await weight(page, 'TECH').fill('25');
    await weight(page, 'BANK').fill('75');
    await run(page, 'Measure the risk');
    const figures = await headline(page);
    async function expectKept() {
      expect(await weight(page, 'BANK').inputValue()).toBe('75');
      expect(await page.locator('.file b').allTextContents()).toEqual(['stocks.csv']);
      expect(await headline(page)).toEqual(figures);
    }

    await page.getByRole('link', { name: 'book of positions' }).click();
    await page.locator('.playground').waitFor({ state: 'detached' });
    await page.goBack();
    await expectKept();

    await page.getByRole('link', { name: 'project wealth over decades' }).click();
    await page.getByLabel('Wealth today').fill('2m');
    await page.getByRole('button', { name: 'Playground' }).hover();
    await page.getByRole('link', { name: 'Measure risk and backtest models' }).click();
    await expectKept();

    await page.goto('about:blank');
    await page.goBack();
    await page.reload();
    await expectKept();
    await run(page, 'Measure the risk');
    expect(await headline(page)).toEqual(figures);
    await page.goBack();
    expect(await page.getByLabel('Wealth today').inputValue()).toBe('2m');
  });

  it('keeps the typed text, and says so, when the files are too large to keep', async () => {
    const page = await openPage();
    const prices = readFileSync(sampleFile('stocks.csv'), 'utf8');
    const buffer = Buffer.from(prices.replaceAll('\n', `${' '.repeat(4000)}\n`));
    await page.getByLabel('Add prices').setInputFiles({ name: 'large.csv', mimeType: 'text/csv', buffer });
    await weight(page, 'TECH').fill('25');
    await page.reload();
    expect(await page.getByRole('alert').textContent()).toContain('too large to keep');
    await add(page, 'prices', 'stocks.csv');
    expect(await weight(page, 'TECH').inputValue()).toBe('25');
  });
});
