// The part of the risk report that a risk manager reads each morning: limits, what changed, groups and the backtest.
import type { WalkForward } from '@esg/backtest';
import type { CheckedLimit, RelativeRisk, RiskAssessment, RiskChange } from '@esg/core';
import { varAgainstPnl } from '../charts/var-chart.js';
import { badge, type Column, note, table, tiles, verdict, wideFigure } from '../page/blocks.js';
import { countOf, formatFixed, formatPercent, formatShare, listNames, periodName } from '../page/format.js';
import type { Content } from '../page/html.js';
import type { Section } from '../page/page.js';
import { amountFormat, describeUnit, longTable, withBar } from './amounts.js';
import { changeContent } from './change-section.js';

export interface DayFigures {
  /** VaR and ES are also shown as shares of this amount. */
  readonly nav?: number | null;
  readonly limits?: readonly CheckedLimit[];
  readonly change?: RiskChange;
  readonly relative?: RelativeRisk;
  readonly afterTrade?: RiskAssessment;
  /** A recent backtest of the model, whose VaR is drawn against the realised P&L. */
  readonly backtest?: WalkForward;
}

export const DAY_KEYS = ['nav', 'limits', 'change', 'relative', 'afterTrade', 'backtest'] as const;

/** `top` is the index of the level to show. */
export function daySections(book: RiskAssessment, top: number, figures: DayFigures): (Section | undefined)[] {
  const { nav, change, relative, afterTrade, backtest } = figures;
  const tags = [...new Set(book.groups?.map(({ by }) => by))];
  return [
    change && { title: `What changed since ${change.since}`, content: changeContent(book, change) },
    ...tags.map((tag) => ({ title: `By ${tag}`, content: groupTable(book, tag, top, nav) })),
    backtest && { title: 'VaR against realised P&L', content: backtestContent(book, backtest) },
    relative && { title: 'Against the benchmark', content: relativeContent(book, relative) },
    afterTrade && { title: 'Before and after the trade', content: tradeTable(book, afterTrade) },
  ];
}

export function limitCallout(book: RiskAssessment, limits: readonly CheckedLimit[]): Content {
  const breached = limits.filter((limit) => limit.breached);
  const write = ({ unit, limit }: CheckedLimit, value: number): string =>
    unit === 'number' ? String(Number(value.toPrecision(4))) : amountFormat({ unit }, [limit])(value);
  const used = ({ value, limit }: CheckedLimit): number => (limit > 0 ? value / limit : Number(value > 0));
  const headline =
    breached.length > 0
      ? `${breached.length} of ${countOf(limits.length, 'limit')} ${breached.length === 1 ? 'is' : 'are'} breached.`
      : `The book is within ${limits.length === 1 ? 'its limit' : `all ${limits.length} limits`}.`;
  return [
    verdict(breached.length > 0 ? 'bad' : 'good', headline, [
      breached.length > 0 && `Over the limit: ${listNames(breached.map(({ name }) => name))}.`,
    ]),
    longTable(
      limits.toSorted((a, b) => Number(b.breached) - Number(a.breached) || used(b) - used(a)),
      (rows) =>
        table(rows, [
          { heading: `Limit at ${formatShare(book.risk[0].level)}`, cell: ({ name }) => name },
          { heading: 'Now', cell: (one) => write(one, one.value) },
          { heading: 'At most', cell: (one) => write(one, one.limit) },
          {
            heading: 'Used',
            cell: (one) => withBar(formatPercent(used(one), 0), Math.min(1, used(one)), 1, one.breached),
          },
          {
            heading: 'State',
            cell: (one) => (one.breached ? badge('bad', 'breached') : badge('good', 'within')),
          },
        ]),
    ),
  ];
}

function groupTable(book: RiskAssessment, tag: string, top: number, nav: DayFigures['nav']): Content {
  const { es, level } = book.risk[top];
  const groups = (book.groups ?? [])
    .filter(({ by }) => by === tag)
    .map(({ name, value, risk }) => ({ name, value, ...risk[top] }))
    .sort((a, b) => b.contribution - a.contribution);
  const worth = amountFormat(
    book,
    groups.map(({ value }) => value),
  );
  const loss = amountFormat(
    book,
    groups.map((group) => group.es),
  );
  const largest = groups.reduce((most, { contribution }) => Math.max(most, Math.abs(contribution)), 0);
  const ofValue: Column<(typeof groups)[number]>[] = nav
    ? [{ heading: "VaR / the book's value", cell: (group) => formatPercent(group.var / nav, 2) }]
    : [];
  return [
    note(
      `Amounts are ${describeUnit(book)}. A group's own figures are those of its positions alone. The contributions sum to the book's ES, and a hedge has a negative contribution.`,
    ),
    longTable(groups, (rows) =>
      table(rows, [
        { heading: tag, cell: ({ name }) => name },
        { heading: 'Value', cell: ({ value }) => worth(value) },
        { heading: `Own ${formatShare(level)} VaR`, cell: (group) => loss(group.var) },
        ...ofValue,
        { heading: 'Own ES', cell: (group) => loss(group.es) },
        { heading: 'Contribution', cell: ({ contribution }) => loss(contribution) },
        {
          heading: 'Share of the ES',
          cell: ({ contribution }) =>
            withBar(formatPercent(contribution / es, 1), contribution, largest, contribution > 0),
        },
      ]),
    ),
  ];
}

function backtestContent(
  { unit }: RiskAssessment,
  { dates, realized, models, data, warningDetails }: WalkForward,
): Content {
  const [{ levels }] = models;
  const step = periodName(data.frequency);
  const counts = levels.map(({ level, var: losses }) => {
    const hits = realized.filter((pnl, day) => pnl < -losses[day]).length;
    return `${hits} at ${formatShare(level)}, where ${formatFixed((1 - level) * realized.length, 1)} are expected`;
  });
  const held = warningDetails.some(({ code }) => code === 'BOOK_HISTORY_ASSUMED')
    ? `each ${step}'s own book`
    : "today's book";
  return wideFigure(
    null,
    varAgainstPnl({ dates, realized, levels }, unit === 'money' ? 'amount' : unit),
    `This is the VaR of ${held} over one ${step}, for the last ${countOf(realized.length, step)}. Each forecast uses earlier rows only. Overshootings: ${counts.join('; ')}.`,
  );
}

function relativeContent(book: RiskAssessment, { trackingError, risk }: RelativeRisk): Content {
  const loss = amountFormat(
    book,
    risk.flatMap(({ es, benchmarkVar }) => [es, benchmarkVar]),
  );
  return [
    trackingError !== null && tiles([['Tracking error, annualised', formatPercent(trackingError, 2)]]),
    table(risk, [
      { heading: 'Level', cell: ({ level }) => formatShare(level) },
      { heading: 'VaR of the difference', cell: (one) => loss(one.var) },
      { heading: 'ES of the difference', cell: ({ es }) => loss(es) },
      { heading: "The benchmark's VaR", cell: ({ benchmarkVar }) => loss(benchmarkVar) },
      { heading: 'Ratio of the two VaRs', cell: ({ varRatio }) => formatFixed(varRatio, 2) },
    ]),
  ];
}

function tradeTable(book: RiskAssessment, traded: RiskAssessment): Content {
  const rows = [
    { name: 'Value', before: book.value, after: traded.value },
    ...book.risk.flatMap((one, at) => [
      { name: `VaR ${formatShare(one.level)}`, before: one.var, after: traded.risk[at].var },
      { name: `ES ${formatShare(one.level)}`, before: one.es, after: traded.risk[at].es },
    ]),
  ];
  const amount = amountFormat(
    book,
    book.risk.map(({ es }) => es),
  );
  return table(rows, [
    { heading: 'On the same scenarios', cell: ({ name }) => name },
    { heading: 'Before', cell: ({ before }) => amount(before) },
    { heading: 'After', cell: ({ after }) => amount(after) },
    { heading: 'Change', cell: ({ before, after }) => amount(after - before) },
  ]);
}
