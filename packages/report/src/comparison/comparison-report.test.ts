import { type Comparison, compareModels } from '@esg/backtest';
import { createMarketData, createScenarioSet, measureRisk } from '@esg/core';
import { beforeAll, expect, it } from 'vitest';
import {
  MARKUP_NAME,
  market,
  noise,
  noiseScenarios,
  normalModel,
  readReport,
  tableRows,
} from '../../test/helpers.js';
import { comparisonReport } from './comparison-report.js';

const assets = [MARKUP_NAME, '__proto__'];
let comparison: Comparison;

beforeAll(async () => {
  const models = [normalModel('narrow', 0.004), normalModel('right', 0.01, 200), normalModel('wide', 0.04)];
  comparison = await compareModels(market(assets, 600), { models, start: 100, refitEvery: 100, paths: 400 });
});

it('opens with the verdict and the ranking, and says what is wrong with the losers', () => {
  const { document, verdict, text } = readReport(comparisonReport(comparison));
  expect(verdict).toMatch(/^right ranks first/);
  for (const finding of comparison.verdict) expect(text).toContain(finding);
  const [, best, ...rest] = tableRows(document);
  expect(best[0]).toBe('1.\u00a0rightbest');
  expect(rest.find(([name]) => name.includes('narrow')).join()).toMatch(/worse.*too many.*too many/);
  expect(rest.find(([name]) => name.includes('wide')).join()).toMatch(/worse.*0\.00%too few/);
});

it("marks each model's exceedances, and shows its failures", () => {
  const { sections } = readReport(comparisonReport(comparison));
  const charts = [...sections.get('VaR against realised P&L').querySelectorAll('.wide')];
  expect(charts.map((chart) => chart.querySelectorAll('circle').length)).toEqual(
    comparison.models.map(({ levels }) => levels[0].exceedances + levels[1].exceedances),
  );
  expect(tableRows(sections.get('Fits and failures').querySelector('details'))[1]).toEqual([
    '2001-07-20',
    'fit',
    `No luck with ${MARKUP_NAME}.`,
  ]);
  expect(sections.get('How this run was made').textContent).toContain(
    '500 forecasts, 2001-04-11 to 2002-08-23',
  );
});

it("gives today's risk, with the small contributors summed", () => {
  const many = Array.from({ length: 20 }, (_, i) => `S${i}`);
  const returns = new Float64Array(20).fill(Math.log(0.9));
  const scenarios = createScenarioSet({ assets: many, horizon: 1, returns });
  const today = { model: 'right', scenarios, risk: measureRisk(scenarios, { levels: [0.99] }) };
  const section = readReport(comparisonReport(comparison, { today })).sections.get("Today's risk");
  expect(section.textContent).toContain('VaR 99%, 1 day10.00%');
  expect(section.textContent).toContain('P&L over the coming 1 day');
  expect(tableRows(section).at(-1)).toEqual(['The other 10', '5.00%', '50.0%']);
});

it('reports one model on three undated forecasts of holdings, in money', async () => {
  const data = createMarketData({ prices: { A: noise(12).map((value) => 100 + 100 * value) } });
  const portfolio = { holdings: { A: 1000 } };
  const short = await compareModels(data, {
    models: [normalModel('right', 0.01)],
    portfolio,
    start: 5,
    horizon: 2,
    paths: 200,
  });
  const scenarios = noiseScenarios(['A'], 2, 200, { lastPrices: [100] });
  const today = { model: 'right', scenarios, risk: measureRisk(scenarios, { portfolio }) };
  const { text, sections } = readReport(comparisonReport(short, { today }));
  expect(text).toContain('Holdings A 1000');
  expect(text).toContain('not defined, because');
  expect(sections.get("Today's risk").querySelector('dd').textContent).toMatch(/^2,\d{3}$/);
});

it('embeds every forecast behind a chart', () => {
  const { document } = readReport(comparisonReport(comparison));
  const { labels, series } = JSON.parse(document.querySelector('figure').getAttribute('data-chart'));
  const [, { var: losses, exceedances }] = comparison.models[0].levels;
  const valuesOf = (wanted) => series.find(({ name }) => name === wanted).values;
  expect(labels).toEqual(comparison.dates);
  expect(valuesOf('99% VaR')).toEqual(Array.from(losses, (loss) => expect.closeTo(loss, 8)));
  expect(valuesOf('Hit at 99%').filter(Boolean)).toHaveLength(exceedances);
});

it('records checksums, and no folder of the run', () => {
  const page = comparisonReport(comparison, {
    run: {
      source: '/home/secret/a.csv',
      inputs: [{ name: 'C:\\secret\\a.csv', sha256: 'c0ffee' }],
      command: 'esg compare /home/secret/a.csv',
      options: { out: 'D:\\secret\\out' },
      warnings: [`${JSON.stringify('C:\\secret\\a.csv')} has a gap.`],
    },
  });
  expect(page).not.toContain('secret');
  expect(readReport(page).text).toMatch(/"a.csv" has a gap.*SHA-256 of a.csvc0ffee/s);
});
