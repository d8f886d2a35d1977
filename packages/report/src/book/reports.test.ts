import { assessRisk, createMarketData, measureRisk, stressTest } from '@esg/core';
import { evaluate } from '@esg/eval';
import { expect, it } from 'vitest';
import { days, MARKUP_NAME, noise, noiseScenarios, readReport, tableRows } from '../../test/helpers.js';
import { fanSteps } from '../charts/fan.js';
import { evaluationReport } from '../evaluation/evaluation-report.js';
import { riskReport } from './risk-report.js';
import { withError } from './risk-tables.js';
import { stressReport } from './stress-report.js';

const rate = { kind: 'rate', curve: { name: 'USD', quote: 'zero', tenor: 5 } };
const market = {
  factors: [{ kind: 'price' }, rate],
  lastPrices: [100, -0.002],
  stepsAYear: 252,
  asOf: '2024-01-31',
};
const scenarios = noiseScenarios(['A', 'Y'], 10, 2000, market);
const portfolio = {
  base: 'USD',
  positions: [
    { name: MARKUP_NAME, factor: 'A', quantity: 1000 },
    { type: 'bond', quantity: 1e4, maturity: '5Y', coupon: 0 },
    { type: 'put', factor: 'A', quantity: 300, maturity: '1W', strike: 100, volatility: 20 },
  ],
};
const sum = (changes, start) => changes.map((_, i) => changes.subarray(0, i).reduce((a, b) => a + b, start));
const data = createMarketData({
  prices: { A: sum(noise(400, 1), Math.log(100)).map(Math.exp), Y: sum(noise(400, 2, 0.0005), 0) },
  factors: { Y: rate },
  dates: days(400),
});

it('opens with the VaR, and gives positions, exposures and assumptions', () => {
  const assessment = assessRisk(scenarios, { portfolio });
  const { verdict, sections } = readReport(riskReport(assessment));
  const { var: loss, varError } = assessment.risk[1];
  const shown = Number(/losing more than USD\s([\d,]+) is 1%/.exec(verdict)[1].replaceAll(',', ''));
  expect(Math.abs(shown - loss)).toBeLessThan(varError);
  expect(tableRows(sections.get('Positions'))[1].slice(0, 2)).toEqual([MARKUP_NAME, '100,000']);
  // The bond loses 5.05 for a basis point, and the puts 0.03.
  expect(sections.get('Exposures').textContent).toMatch(/Delta.*Vega.*Interest rates.*Y−5\.0[78]/s);
  expect(sections.get('Assumptions').textContent).toMatch(/Y.* bp/);
  expect(sections.get('Profit and loss').querySelector('svg')).not.toBeNull();
});

it('marks what-if figures and severe warnings, and leaves out harmless ones', () => {
  const warningDetails = ['info', 'warning', 'severe'].map((severity) => ({
    code: 'X',
    severity,
    message: `One ${severity}.`,
  }));
  const page = riskReport(assessRisk(scenarios, { portfolio }), {
    whatIf: '--drift A=0.5',
    run: { warningDetails },
  });
  const { verdict, text } = readReport(page);
  expect(verdict).toMatch(/probably wrong.*what-if.*--drift A=0\.5/);
  expect(text).toMatch(/severe One severe\..*One warning\./);
  expect(text).not.toContain('One info.');
});

it('rounds an amount at the first digit of its error', () => {
  expect(withError({ unit: 'money' }, 123_456, 2300)).toEqual({ amount: '123,000', error: '2,000' });
  expect(withError({ unit: 'fraction' }, 0.16234, 0.003)).toEqual({ amount: '16.2%', error: '0.3%' });
});

it("ends a fan at the book's VaR, past the expiry of an option", () => {
  const [risk] = measureRisk(scenarios, { portfolio, levels: [0.99] });
  expect(fanSteps(scenarios, portfolio, [0.99]).at(-1).low[0]).toBeCloseTo(-risk.var, 8);
});

it('names the worst stress scenario, with its moves in their own units', () => {
  const given = [{ moves: { A: 0.1 } }, { name: MARKUP_NAME, moves: { A: -0.2, USD: 0.01 } }];
  const book = { positions: portfolio.positions.slice(0, 2) };
  const { verdict, sections } = readReport(
    stressReport(stressTest(data, { portfolio: book, scenarios: given })),
  );
  expect(verdict).toContain(`scenario “${MARKUP_NAME}”`);
  expect(sections.get('Scenario by scenario').textContent).toMatch(/A−20\.0%\s*Y100 bp/);
  const searched = readReport(stressReport(stressTest(data))).sections;
  expect(tableRows(searched.get('Known crises'))[1][0]).toMatch(/^September 11/);
  expect(searched.has('Stressed VaR and ES')).toBe(true);
});

it('evaluates a rate by its changes in basis points, and computes drawdowns for prices only', async () => {
  const evaluation = await evaluate(scenarios, data);
  const levels = Array.from({ length: 400 }, (_, row) => (row === 0 ? 0 : data.prices[2 * row - 1]));
  const rise = Math.max(...levels.map((level, row) => level - Math.min(...levels.slice(0, row + 1))));
  expect(evaluation.assets[1].statistics.maxDrawdown.sample).toBeCloseTo(rise, 12);
  expect(Math.max(...evaluation.charts.portfolioDrawdown.sample)).toBeCloseTo(
    evaluation.assets[0].statistics.maxDrawdown.sample,
    12,
  );
  expect(readReport(evaluationReport(evaluation)).text).toMatch(/Drawdown of A.*Largest rise[\d.]+ bp/s);
  await expect(evaluate(noiseScenarios(['Y'], 400, 2, { lastPrices: [1] }), data)).rejects.toThrow(
    /a price in the scenarios/,
  );
});

it('evaluates on the rows that an asset with a late start has', async () => {
  const returns = { A: noise(400, 1), B: noise(400, 2).fill(NaN, 0, 150) };
  const evaluation = await evaluate(
    noiseScenarios(['A', 'B'], 250, 3),
    createMarketData({ returns, lateStarts: true }),
  );
  expect(evaluation.sample.observations).toBe(250);
  expect(readReport(evaluationReport(evaluation)).text).toContain('the 250 rows that all assets have');
});
