import type { Difference, RulesBacktest } from '@esg/backtest';
import { requireKnownKeys } from '@esg/core/internal';
import { note, severeCaution, table, verdict, warningList, wideFigure } from '../page/blocks.js';
import { countOf, formatPercent, formatShare, periodName } from '../page/format.js';
import { dataFacts, describeAssets, type RunInfo, renderPage } from '../page/page.js';
import { rulesCharts } from './figures.js';

export interface RulesReportOptions {
  /** The sentences to open with. */
  readonly verdict?: string;
  readonly run?: RunInfo;
}

/**
 * A report on a backtest of rules: their figures, the significance of their differences, their weights and
 * drawdowns.
 */
export function rulesReport(backtest: RulesBacktest, options: RulesReportOptions = {}): string {
  requireKnownKeys('rulesReport', options, ['verdict', 'run']);
  const { run } = options;
  const { data, dates, rules, comparisons, level, cost } = backtest;
  const [headline, ...others] = options.verdict?.split(/(?<=\.) /) ?? [];
  const ranged = (decimals: number, { value, interval }: Difference): string =>
    formatPercent(value, decimals) +
    (interval ? ` (${interval.map((end) => formatPercent(end, decimals)).join(' to ')})` : '');
  return renderPage({
    kind: 'Backtest of weights',
    title: `Weights for ${describeAssets(data.assets)}, tested on the past`,
    subtitle: `${countOf(rules[0].returns.length, periodName(data.frequency))}${dates ? ` from ${dates[0]} to ${dates.at(-1)}` : ''}`,
    opening: [
      headline && verdict('neutral', headline, [others.join(' '), severeCaution(backtest, run)]),
      table(rules, [
        { heading: 'Portfolio', cell: ({ name }) => name },
        {
          heading: `ES of one ${periodName(data.frequency)} at ${formatShare(level)}`,
          cell: ({ es }) => formatPercent(es, 3),
        },
        { heading: 'Annual volatility', cell: ({ volatility }) => formatPercent(volatility, 1) },
        { heading: 'Mean annual return', cell: ({ meanReturn }) => formatPercent(meanReturn, 1) },
        { heading: 'Mean drawdown', cell: ({ ivar }) => formatPercent(ivar, 1) },
        { heading: 'Maximum drawdown', cell: ({ maxDrawdown }) => formatPercent(maxDrawdown, 1) },
        { heading: 'Annual turnover', cell: ({ turnover }) => formatPercent(turnover, 0) },
      ]),
      warningList(backtest, run),
    ],
    sections: [
      comparisons.length > 0 && {
        title: 'Skill or luck',
        content: [
          table(comparisons, [
            { heading: `${rules[0].name} minus`, cell: ({ versus }) => versus },
            { heading: 'ES', cell: ({ es }) => ranged(3, es) },
            { heading: 'Mean annual return', cell: ({ meanReturn }) => ranged(1, meanReturn) },
            {
              heading: 'Mean drawdown within a block',
              cell: ({ shortDrawdown }) => ranged(2, shortDrawdown),
            },
          ]),
          note(
            'The 95% interval of each difference is in brackets. It comes from cutting the history into blocks of several weeks. A difference whose interval includes zero may be luck.',
          ),
        ],
      },
      {
        title: 'Over time',
        content: rulesCharts(backtest).map(({ title, chart, remark }) => wideFigure(title, chart, remark)),
      },
    ],
    settings: [...dataFacts(data), ['Cost', `${formatShare(cost)} of the value traded`]],
    run,
  });
}
