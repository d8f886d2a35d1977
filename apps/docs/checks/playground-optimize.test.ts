import { describe, expect, it } from 'vitest';
import {
  add,
  alertOf,
  commandJson,
  fieldIn,
  inputsOf,
  messageOf,
  money,
  open,
  PHONE,
  percent,
  press,
  rowsOf,
  run,
} from './browser.js';

const openPage = (viewport) => open('/playground-optimize.html', viewport);

async function expectAsCommand(page, flags) {
  const result = await commandJson(`optimize stocks.csv ${flags}`);
  const rows = await rowsOf(page, 'The weights');
  expect(Object.fromEntries(rows.map((row) => row.slice(0, 2)))).toEqual(
    Object.fromEntries(Object.entries(result.weights).map(([name, weight]) => [name, percent(weight)])),
  );
  return { ...result, rows };
}

describe('the page of the optimiser', () => {
  it("gives the command's trades for the sample statement, with one click", async () => {
    const page = await openPage(PHONE);
    await run(page, "A broker's statement");
    const { trades, rows } = await expectAsCommand(page, '--positions statement.csv --constraint Cash<=0.02');
    expect(rows.map(([name, , , amount]) => [name, amount]).sort()).toEqual(
      trades.map(({ name, amount }) => [name, money(amount)]).sort(),
    );
    expect(await inputsOf(page)).toMatchObject({
      'Held now': 'The positions in statement.csv',
      'Limits on sums': 'Cash <= 2%',
    });
  });

  it('names the nearest limits in percent, and takes them as they are written', async () => {
    const page = await openPage(PHONE);
    await add(page, 'prices', 'stocks.csv');
    await page.getByLabel('Largest weight').fill('20');
    await press(page, 'Optimise');
    expect(await alertOf(page)).toMatch(/“Largest weight” \(20%\).*“Largest weight” \(33\.34%\)/);
    await page.getByLabel('Largest weight').fill('33.34%');
    await run(page, 'Optimise');

    const limits = page.getByLabel('Limits on sums');
    await limits.fill('TECH+OIL <= 0.4');
    await limits.press('Enter');
    expect(await messageOf(limits)).toContain('Write 40% or 0.4%');
    await limits.fill('TECH+OIL <= 40');
    await press(page, 'Optimise');
    const nearest = Array.from((await alertOf(page)).matchAll(/"(TECH\+OIL<=[\d.]+%)"/g)).at(-1)[1];
    expect(nearest).toBe('TECH+OIL<=66.66%');
    await limits.fill(nearest);
    await run(page, 'Optimise');
  });

  it("shows the command's weights, frontier and backtest", async () => {
    const page = await openPage(PHONE);
    await add(page, 'prices', 'stocks.csv');
    await page.getByLabel('Largest weight').fill('45');
    await page.getByLabel('Cost of a trade').fill('0.1');
    await page.getByText('Weights held now').click();
    await fieldIn(page, 'Weights held now', 'TECH').fill('100');
    await page.getByLabel('Draw the efficient frontier').check();
    await run(page, 'Optimise');
    await expectAsCommand(page, '--max-weight 0.45 --cost 0.001 --weights TECH=1');
    expect(await page.locator('.results .chart svg').count()).toBe(2);

    await run(page, 'Backtest the method');
    const { backtest } = await commandJson('optimize stocks.csv --max-weight 0.45 --cost 0.001 --backtest');
    expect((await rowsOf(page, 'The portfolios')).map((row) => row[1])).toEqual(
      backtest.map(({ es }) => percent(es)),
    );
  });
});
