import { createMarketData, createScenarioSet } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { evaluate } from '@esg/eval';
import { expect, it } from 'vitest';
import { MARKUP_NAME, market, noise, noiseScenarios, readReport, tableRows } from '../../test/helpers.js';
import { evaluationReport } from './evaluation-report.js';

it('names what independent noise lacks, and draws three of many assets', async () => {
  const data = sampleMarket({ rows: 800, assets: 5 });
  const { verdict, sections } = readReport(
    evaluationReport(await evaluate(noiseScenarios(data.assets, 800, 3), data)),
  );
  expect(verdict).toMatch(/^The scenarios differ from the real data in stylised facts.* correlations\./);
  expect(verdict).toMatch(/“heavy tails”.* less often/);
  expect(tableRows(sections.get('Stylised facts'))).toHaveLength(1 + 6);
  expect(tableRows(sections.get('Signatures and drawdowns'))).toHaveLength(1 + 5);
  expect(sections.get('Correlations').querySelectorAll('svg')).toHaveLength(2);
  expect(sections.get('Asset by asset').querySelectorAll('h3')).toHaveLength(3);
});

it('says first that a replay of history is a copy', async () => {
  const data = market([MARKUP_NAME], 600);
  const replay = createScenarioSet({ assets: data.assets, horizon: data.rows, returns: data.returns });
  const { verdict, sections } = readReport(evaluationReport(await evaluate(replay, data)));
  expect(verdict).toMatch(/^The scenarios copy the training data\./);
  expect(sections.has('Correlations')).toBe(false);
  expect(sections.get('Asset by asset').querySelector('h3').textContent).toBe(MARKUP_NAME);
});

it('reports short paths against undated data, and notices three times the volatility', async () => {
  const data = createMarketData({ returns: { A: noise(600, 1, 0.0033) } });
  const { verdict, text } = readReport(
    evaluationReport(await evaluate(noiseScenarios(['A'], 21, 100), data)),
  );
  expect(verdict).toContain('the shape of paths and drawdowns');
  expect(text).toContain('100 paths of 21 steps, joined end to end');
});
