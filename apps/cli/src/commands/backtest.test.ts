import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const rows = Array.from(
  { length: 250 },
  (_, day) => `${day % 25 === 3 ? -1.5 : Math.sin(day * day)},1.1,2,-2,1.6,2.5`,
);
const file = path('desk.csv', `pnl,var95,var99,quantile,es95,es99\n${rows.join('\n')}\n`);
const run = ['backtest', file, '--pnl', 'pnl'];

it('pairs columns with levels', async () => {
  const result = await esgJson(...run, '--var', 'var99,var95', '--es', 'es99,es95', '--level', '0.99,0.95');
  expect(result).toMatchObject({ observations: 250, levels: [{ exceedances: 0 }, { exceedances: 10 }] });
  expect(result.levels[0].kupiecLr).toBeCloseTo(5.025, 3);
  expect(result.levels[1].tests.acerbiSzekelyZ1.statistic).toBeCloseTo(1 - 1.5 / 1.6, 12);
});

it('notices the opposite sign, says what is not defined, and writes a report', async () => {
  const { stdout, stderr } = await esg(
    ...run,
    '--var',
    'quantile',
    '--level',
    '0.99',
    '--report',
    path('report.html'),
  );
  expect(stderr).toMatch(/warning: The sign of the 99% VaR was reversed/);
  expect(stdout).toMatch(/0 exceedances[\s\S]*green[\s\S]*not defined, because there is no exceedance/);
  expect(readFileSync(path('report.html'), 'utf8')).toContain('reversed');
});

it.each([
  [['--var', 'var99', '--level', '0.95,0.99'], /one VaR column for each level/],
  [['--var', 'var', '--level', '0.99'], /"var"/],
  [['--var', 'var99', '--level', '0.01'], /confidence level/],
  [['--var', 'es99', '--es', 'var99', '--level', '0.99'], /swapped/],
  [['--var', 'var99'], /--level/],
])('refuses %j', async (flags, message) => {
  expect(await refusal(...run, ...flags)).toMatch(message);
});

it.each([true, false])(
  'counts days without a VaR as exceedances in the traffic light; dated: %s',
  async (isDated) => {
    const lines = Array.from({ length: 300 }, (_, day) => {
      const date = isDated ? `${new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10)},` : '';
      const isWorst = day >= 60 && day % 20 === 0;
      return `${date}${isWorst ? -3 : Math.sin(day * day)},${day < 50 || isWorst ? '' : 2}`;
    });
    const gappy = path('gappy.csv', `${isDated ? 'date,' : ''}pnl,var\n${lines.join('\n')}\n`);
    const result = await esgJson('backtest', gappy, '--pnl', 'pnl', '--var', 'var', '--level', '0.99');
    expect(result.observations).toBe(238);
    expect(result.leftOut).toMatchObject({ warmUp: 50, withoutForecast: 12, withoutPnl: 0 });
    expect(result.verdict.at(-1)).toMatch(
      /12 days with a P&L but no forecast.*red, not green, at 99% \(12 in 250\)/,
    );
  },
);
