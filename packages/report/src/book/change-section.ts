import type { ChangeSplit, FactorChange, RiskAssessment, RiskChange } from '@esg/core';
import { type Bar, barChart } from '../charts/bars.js';
import { note, table, wideFigure } from '../page/blocks.js';
import { formatFixed, formatNumber, formatPercent, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { amountFormat, longTable } from './amounts.js';

const CAUSES = [
  ['trades', 'Trades'],
  ['market', 'Levels and ageing'],
  ['model', 'Volatility and correlation'],
] as const;

/** Why the risk changed: the three causes, and the positions and factors behind them. */
export function changeContent(book: RiskAssessment, change: RiskChange): Content {
  const { since, positions, factors } = change;
  const level = formatShare(change.level);
  const amount = amountFormat(book, [change.es.before, change.es.after]);
  const splitTable = (heading: string, rows: readonly (ChangeSplit & { readonly name: string })[]): Content =>
    table(rows, [
      { heading, cell: ({ name }) => name },
      { heading: `On ${since}`, cell: ({ before }) => amount(before) },
      ...CAUSES.map(([cause, title]) => ({ heading: title, cell: (row: ChangeSplit) => amount(row[cause]) })),
      { heading: 'Now', cell: ({ after }) => amount(after) },
    ]);
  return [
    wideFigure(
      null,
      barChart('Step', `${level} VaR`, waterfall(change), book.unit === 'money' ? 'amount' : book.unit),
    ),
    splitTable('Measure', [
      { name: `VaR ${level}`, ...change.var },
      { name: `ES ${level}`, ...change.es },
    ]),
    note(
      'The effect of a cause depends on the order in which the three are applied. The table averages over all orders, so the three effects sum to the change.',
    ),
    positions.length > 1 &&
      html`<div><h3>Contributions to the ES</h3>${longTable(positions, (rows) => splitTable('Position', rows))}</div>`,
    factors.length > 0 &&
      html`<div><h3>Factors</h3>${longTable(factors, (rows) => factorTable(rows, amount))}</div>`,
    note(
      "A factor's effect is how much lower the ES would be if that factor alone had not changed. The effects of correlations and of ageing are not listed.",
    ),
  ];
}

function waterfall({ since, var: split }: RiskChange): Bar[] {
  let from = split.before;
  const steps = CAUSES.map(([cause, name]): Bar => {
    from += split[cause];
    return { name, value: split[cause], from: from - split[cause], isAdverse: split[cause] > 0 };
  });
  return [{ name: `On ${since}`, value: split.before }, ...steps, { name: 'Now', value: split.after }];
}

function factorTable(rows: readonly FactorChange[], amount: (value: number) => string): Content {
  const isRate = ({ kind, isSignedPrice }: FactorChange): boolean => kind === 'rate' && !isSignedPrice;
  const level = (row: FactorChange, day: 'before' | 'after'): string =>
    isRate(row) ? formatPercent(row.level?.[day], 2) : formatNumber(row.level?.[day]);
  function volatility(row: FactorChange, day: 'before' | 'after'): string {
    const value = row.volatility[day];
    if (row.isSignedPrice) return formatNumber(value);
    return isRate(row) ? `${formatFixed(1e4 * value, 0)} bp` : formatPercent(value, 1);
  }
  return table(rows, [
    { heading: 'Factor', cell: ({ name }) => name },
    { heading: 'Level then', cell: (row) => level(row, 'before') },
    { heading: 'Level now', cell: (row) => level(row, 'after') },
    { heading: 'Effect of the level', cell: ({ market }) => amount(market) },
    { heading: 'Volatility then', cell: (row) => volatility(row, 'before') },
    { heading: 'Volatility now', cell: (row) => volatility(row, 'after') },
    { heading: 'Effect of the volatility', cell: ({ model }) => amount(model) },
  ]);
}
