import type { VarBacktest } from '@esg/backtest';
import { hasEnoughForecasts, requireKnownKeys } from '@esg/core/internal';
import { varAgainstPnl } from '../charts/var-chart.js';
import { SIGNIFICANCE, verdict, warningList, wideFigure } from '../page/blocks.js';
import { countOf, formatShare, listNames } from '../page/format.js';
import { describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { withoutFolders } from '../page/paths.js';
import { ALL_VAR_TESTS, levelTable, testTable } from './var-tests.js';

export interface VarBacktestReportOptions {
  /** With `amount` (the default) the P&L is shown as it is, and with `fraction` in percent. */
  readonly unit?: 'fraction' | 'amount';
  readonly run?: RunInfo;
}

/** A report on a VaR series from any source: the findings, the exceedances and every test. */
export function varBacktestReport(backtest: VarBacktest, options: VarBacktestReportOptions = {}): string {
  requireKnownKeys('varBacktestReport', options, ['unit', 'run']);
  const { unit = 'amount', run } = options;
  const { observations, dates, levels, horizon, seed, leftOut } = backtest;
  const made = levels.flatMap((level) =>
    ALL_VAR_TESTS.flatMap(({ name, of }) => {
      const p = of(level)?.pValue ?? null;
      return p === null ? [] : [{ name: `${name} at ${formatShare(level.level)}`, p }];
    }),
  );
  const failed = made.filter(({ p }) => p < SIGNIFICANCE).map(({ name }) => name);
  const miscounted = levels.some(({ kupiec }) => (kupiec.pValue ?? 1) < SIGNIFICANCE);
  const untested = leftOut?.withoutForecast
    ? `, but ${countOf(leftOut.withoutForecast, 'day')} had no forecast`
    : '';
  const isRedAtWorst =
    untested !== '' && leftOut?.levels.some(({ trafficLight }) => trafficLight.zone === 'red');
  const tooShort = levels
    .filter((level) => !hasEnoughForecasts(level))
    .map(({ level }) => formatShare(level));
  const span = describeSpan(observations, 'forecast', dates);
  return renderPage({
    kind: 'VaR backtest',
    title: `VaR at ${listNames(levels.map(({ level }) => formatShare(level)))}`,
    subtitle: [withoutFolders(run?.source ?? ''), span].filter(Boolean).join(' · '),
    opening: [
      verdict(
        miscounted || isRedAtWorst
          ? 'bad'
          : failed.length > 0 || untested || tooShort.length > 0
            ? 'warn'
            : 'good',
        failed.length > 0
          ? `The forecasts fail ${failed.length} of ${made.length} tests${untested.replace('but', 'and')}.`
          : tooShort.length > 0
            ? `There are too few forecasts to test the VaR at ${listNames(tooShort)}.`
            : `The forecasts pass all ${made.length} tests that could be made${untested}.`,
        [
          ...backtest.verdict,
          failed.length > 0 && `Failed: ${listNames(failed)}. A correct VaR fails about one test in 20.`,
        ],
      ),
      warningList(backtest, run),
      levelTable(levels, untested ? leftOut?.levels : undefined),
    ],
    sections: [
      {
        title: 'VaR against realised P&L',
        content: wideFigure(
          null,
          varAgainstPnl(backtest, unit),
          'A hit, or exceedance, is a loss larger than the VaR that was forecast for it.',
        ),
      },
      { title: 'All tests', content: testTable(levels) },
    ],
    settings: [
      ['Data', span],
      ['Horizon', horizon],
    ],
    run: { seed, ...run },
  });
}
