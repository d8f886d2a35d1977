import { standardNormal } from '@esg/core';
import { autocorrelation, qqData } from '@esg/eval';
import { expect, it } from 'vitest';
import { MARKUP_NAME, market, noise, readReport, tableRows } from '../../test/helpers.js';
import { fitReport } from './fit-report.js';

function fitOf(assets, views, diagnostics = {}) {
  const keyed = (value) =>
    Object.fromEntries(
      assets.flatMap((asset, i) => [
        [`${asset}.alpha1`, value(i)],
        [`${asset}.beta1`, 2 * value(i)],
      ]),
    );
  return {
    model: { name: 'garch', label: 'garch:p=1', options: { p: 1 } },
    assets,
    parameters: { ...keyed((i) => 0.1 + i / 1000), 'dcc.a': 0.03 },
    standardErrors: { ...keyed(() => 0.01), 'dcc.a': null },
    robustStandardErrors: { ...keyed(() => 0.02), 'dcc.a': null },
    diagnostics: {
      converged: true,
      logLikelihood: 1234.567,
      aic: null,
      bic: null,
      activeBounds: [],
      warnings: [],
      details: {},
      ...diagnostics,
    },
    views: () => views,
  };
}

const values = noise(300, 1, 1);
const acf = autocorrelation(values);
const check = {
  title: 'A',
  qq: qqData(values, standardNormal),
  autocorrelation: acf,
  squaredAutocorrelation: acf,
  ljungBoxP: 0.5,
  squaredLjungBoxP: 0.5,
};

it('lists estimates with both errors, and ends with how the run was made', () => {
  const run = { source: 'prices.csv', seed: 0, options: { percent: false }, versions: { esg: '1.2.3' } };
  const { sections, verdict, text } = readReport(
    fitReport(fitOf(['A'], []), { data: market(['A'], 31), run }),
  );
  expect(verdict).toContain('The fit converged.');
  expect(text).toContain('1,234.57');
  expect(tableRows(sections.get('Estimates')).slice(1)).toEqual([
    ['A.alpha1', '0.10000', '0.01000', '0.02000', '5.00'],
    ['A.beta1', '0.20000', '0.02000', '0.04000', '5.00'],
    ['dcc.a', '0.030000', '–', '–', '–'],
  ]);
  for (const fact of [
    'prices.csv',
    '31 days, 2001-01-01 to 2001-01-31',
    'p=1',
    'percentfalse',
    'Seed0',
    'esg 1.2.3',
  ])
    expect(sections.get('How this run was made').textContent).toContain(fact);
});

it('says first that a fit did not converge or sits on a bound', () => {
  const opening = (diagnostics) =>
    readReport(fitReport(fitOf(['A'], [], diagnostics), { data: market(['A'], 9) })).verdict;
  expect(opening({ converged: false })).toContain('did not converge');
  expect(opening({ activeBounds: ['A.alpha1 ≥ 0'] })).toContain('A.alpha1 ≥ 0');
});

it('draws each kind of view, and keeps names as text', () => {
  const assets = [MARKUP_NAME, '__proto__'];
  const lines = assets.map((name) => ({ name, values: new Float64Array(40).fill(0.5) }));
  const views = [
    { kind: 'history', title: MARKUP_NAME, label: MARKUP_NAME, lines },
    { kind: 'history', title: 'Regimes', label: 'Probability', lines, stacked: true },
    { kind: 'curve', title: 'Loss', label: 'Loss', stepLabel: MARKUP_NAME, lines },
    {
      kind: 'matrix',
      title: 'Links',
      rows: assets,
      columns: assets,
      values: Float64Array.of(1, -0.37, -0.37, 1),
      scale: 'correlation',
    },
  ];
  const fitted = fitOf(assets, views, { warnings: [MARKUP_NAME], details: { [MARKUP_NAME]: MARKUP_NAME } });
  const run = { source: MARKUP_NAME, command: MARKUP_NAME };
  const { sections } = readReport(
    fitReport(fitted, { data: market(assets, 50), residuals: [{ ...check, title: MARKUP_NAME }], run }),
  );
  const figures = [...sections.get("The model's charts").querySelectorAll('figure')];
  expect(figures.map((figure) => figure.querySelector('figcaption').textContent)).toEqual([
    MARKUP_NAME,
    'Regimes',
    'Loss',
    'Links',
  ]);
  expect(figures[2].querySelector('svg').textContent).toContain(MARKUP_NAME);
  expect(figures[3].textContent).toContain('−0.37');
  expect(sections.get('Residuals').querySelectorAll('svg')).toHaveLength(3);
});

it('sums up 471 assets in a few charts and a small file', () => {
  const assets = Array.from({ length: 471 }, (_, i) => `S${i}.L`);
  const views = [
    ...assets.map((name, i) => ({
      kind: 'history',
      title: name,
      label: 'Volatility',
      lines: [{ name, values: noise(200, i) }],
    })),
    {
      kind: 'history',
      title: 'Mean correlation',
      label: 'Correlation',
      lines: [{ name: 'Mean', values: noise(150) }],
    },
    {
      kind: 'matrix',
      title: 'Links',
      rows: assets,
      columns: assets,
      values: noise(471 ** 2, 1, 0.2),
      scale: 'correlation',
    },
  ];
  const residuals = assets.map((title, i) => ({
    ...check,
    title,
    squaredLjungBoxP: i === 300 ? 0.001 : 0.5,
  }));
  const page = fitReport(fitOf(assets, views), { data: market(assets, 200), residuals });
  const { document, sections, text } = readReport(page);
  expect(document.querySelectorAll('figure')).toHaveLength(3 + 4 * 3);
  expect(text).toContain('Median of 471 series');
  expect(text).toContain('Mean correlation');
  expect(sections.get('Residuals').querySelector('h3').textContent).toBe('S300.L');
  expect(tableRows(sections.get('Estimates').querySelectorAll('.scroll')[1])[1]).toEqual([
    'alpha1',
    '0.1000',
    '0.3350',
    '0.5700',
  ]);
  expect(page.length).toBeLessThan(500_000);
});
