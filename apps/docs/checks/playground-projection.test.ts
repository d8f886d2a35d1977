import { describe, expect, it } from 'vitest';
import {
  add,
  alertOf,
  commandJson,
  expectInView,
  fieldIn,
  headline,
  inputsOf,
  messageOf,
  open,
  PHONE,
  percent,
  press,
  rowsOf,
  run,
} from './browser.js';

const share = (page, name) => fieldIn(page, 'Allocation', name);
const rounded = (amount) => Number(amount.toPrecision(3)).toLocaleString('en-US');

/** The plan is cut to ten years, which keeps the tests quick. */
async function openPage(viewport) {
  const page = await open('/playground-projection.html', viewport);
  await page.getByLabel('Years in all').fill('10');
  return page;
}

async function expectAsCommand(page, flags) {
  const result = await commandJson(`project ${flags} --years 10`);
  expect(await headline(page)).toEqual(
    expect.arrayContaining([result.safeWithdrawal.amount, result.years[9].real.p50].map(rounded)),
  );
  expect((await rowsOf(page, 'Percentiles of wealth')).at(-1)[4]).toBe(percent(result.ruinProbability, 1));
  return result;
}

describe('the projection page', () => {
  it('understands 1.5m and 9%, takes a real return, and repeats the plan', async () => {
    const page = await openPage(PHONE);
    await page.getByLabel('Wealth today').fill('1.5m');
    await page.getByLabel('Withdrawal a year').fill('9%');
    expect(await messageOf(page.getByLabel('Wealth today'))).toBe('This is 1,500,000.');
    expect(await messageOf(page.getByLabel('Withdrawal a year'))).toBe('This is 135,000.');
    await page.getByLabel('Real return of equity').fill('4');
    await page.getByLabel('Long-run inflation').fill('2');
    await page.getByLabel('10-year yield now').fill('5%');
    await page.getByLabel('Fees').fill('0.5');
    await run(page, 'Project');
    const { ruinProbability, holdings } = await expectAsCommand(
      page,
      '--initial 1500000 --withdraw 135000 --allocation equity=0.6,bond:10Y=0.4 --real-return equity=0.04 --model economy:inflation=0.02,longNow=0.05 --fee 0.005',
    );
    expect(ruinProbability).toBeGreaterThan(0.05);
    expect((await headline(page))[0]).toContain(`${percent(ruinProbability, 1)} ±`);
    expect((await rowsOf(page, 'Returns a year')).slice(0, 2).map((row) => row.slice(0, 2))).toEqual([
      ['equity', percent(holdings[0].realGrowth, 1)],
      ['bond:10Y', percent(holdings[1].realGrowth, 1)],
    ]);
    expect(await page.locator('.results .chart svg').count()).toBe(4);
    expect(await inputsOf(page)).toMatchObject({
      'Wealth today': '1,500,000',
      'Years in all': '10',
      'Withdrawal a year': '135,000',
      'Fees a year': '0.5%',
      Allocation: 'equity 60%, bond:10Y 40%',
      'Real return': 'equity 4%',
      'Long-run inflation': '2%',
      '10-year yield now': '5%',
    });
    await share(page, 'cash').fill('10');
    expect(await page.locator('.results').count()).toBe(0);
  });

  it('refuses what it cannot understand beside the field, and takes what it advises', async () => {
    const page = await openPage(PHONE);
    const withdrawal = page.getByLabel('Withdrawal a year');
    for (const [text, advice] of [
      ['a lot', '40k'],
      ['40.000', 'Write 40000 or 40.'],
      ['1,5', 'write 1.5.'],
      ['4', 'write 4%.'],
      ['0.04', 'write 4%.'],
    ]) {
      await withdrawal.fill(text);
      await withdrawal.blur();
      await press(page, 'Project');
      await expectInView(withdrawal);
      expect(await messageOf(withdrawal)).toContain(advice);
      expect(await page.locator('.results, [role=status]').count()).toBe(0);
    }

    await withdrawal.fill('40k');
    await share(page, 'bond:10Y').fill('60%');
    await press(page, 'Project');
    expect(await alertOf(page)).toBe('These add up to 120%. Make them add up to 100%.');
    await share(page, 'equity').fill('40');
    await run(page, 'Project');
    await expectAsCommand(page, '--initial 1000000 --withdraw 40000 --allocation equity=0.4,bond:10Y=0.6');
    expect((await headline(page))[0]).toBe('under 0.03%');
  });

  it('starts the US estimates from a curve, without taking its date for the end of their history', async () => {
    const page = await openPage();
    const [, span] = /fitted to (.*)\./.exec(await page.locator('.reading').textContent());
    await add(page, 'a curve', 'curve.csv');
    await page.getByLabel('Kind of rates').selectOption('real');
    expect(await alertOf(page)).toMatch(/only from nominal yields.*"curve.csv"/);
    await page.getByLabel('Kind of rates').selectOption('par');
    await page.getByText('How the files are read').click();
    await page.getByLabel('Last date').fill('2023-06');
    await run(page, 'Project');
    expect((await inputsOf(page))['US estimates']).toBe(span);
    const notes = (await page.locator('.results .note').allTextContents()).join(' ');
    expect(notes).toMatch(/2023-06-30.*the last month of the US estimates.*Set “Inflation now”/);
  });

  it("brings a job's error into view", async () => {
    const page = await openPage(PHONE);
    await page.getByLabel('Years until retirement').fill('20');
    await page.getByLabel('Years in all').press('Enter');
    expect(await alertOf(page)).toMatch(/\b20\b/);
  });

  it('keeps the allocation when a reading option changes or a curve is added, and follows a spending rule', async () => {
    const page = await openPage();
    await run(page, 'A history of 50 years');
    const history = 'monthly.csv --rates 3M,10Y --inflation CPI --initial 1000000';
    await expectAsCommand(page, `${history} --withdraw 40000 --allocation stocks=0.6,bond:10Y=0.4`);
    expect(await page.locator('.results').textContent()).toContain('Historical starts that ran out');

    await share(page, 'stocks').fill('30');
    await share(page, 'cash').fill('30');
    await page.getByText('How the files are read').click();
    await page.getByLabel('First date').fill('1990');
    await add(page, 'a curve', 'curve.csv');
    await page.getByLabel('Withdrawal a year').fill('5%');
    await page.getByLabel('Spending rule').selectOption('guardrails');
    await run(page, 'Project');
    const { spending, spendingCuts } = await expectAsCommand(
      page,
      `${history} --from 1990 --par-curve curve.csv --withdraw 5% --spending guardrails --allocation stocks=0.3,bond:10Y=0.4,cash=0.3`,
    );
    expect((await headline(page))[1]).toBe(percent(spendingCuts.probability, 1));
    expect((await rowsOf(page, 'Percentiles of spending')).at(-1)[1]).toBe(rounded(spending[9].p5));
  });

  it("does not speak of today's money without inflation, and shows that warning as severe", async () => {
    const page = await openPage();
    await add(page, 'prices', 'stocks.csv');
    await share(page, 'TECH').waitFor();
    await run(page, 'Project');
    const { warningDetails } = await expectAsCommand(
      page,
      'stocks.csv --initial 1000000 --withdraw 40000 --allocation TECH=1',
    );
    expect(await page.locator('.playground').textContent()).not.toMatch(/today's money/i);
    for (const severity of ['severe', 'warning'])
      expect(await page.locator(`.results .note.${severity}`).count()).toBe(
        warningDetails.filter((warning) => warning.severity === severity).length,
      );
    const [severe, mild] = ['.severe', '.warning'].map((name) => page.locator(`.results ${name}`).first());
    const colourOf = (note) => note.evaluate((node) => getComputedStyle(node).backgroundColor);
    expect(await colourOf(severe)).not.toBe(await colourOf(mild));
    expect(await severe.textContent()).toContain('Severe warning');
    await expectInView(severe);

    const [, advised] = /“Long-run inflation” \((.*?)\)/.exec(await page.locator('.results').textContent());
    await page.getByLabel('Long-run inflation').fill(advised);
    await run(page, 'Project');
    expect((await inputsOf(page))['Long-run inflation']).toBe('2.5%');
    expect(await page.locator('.results').textContent()).toContain("Amounts are in today's money");
  });
});
