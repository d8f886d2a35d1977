import type { Assumption, Exposure, RiskAssessment } from '@esg/core';
import { expectedMoveOver } from '@esg/core/internal';
import { note, table } from '../page/blocks.js';
import { formatFixed, formatMove, formatPercent, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { amountFormat, type Denomination, describeUnit, longTable, withBar } from './amounts.js';

/** A sampled amount, rounded at the first digit of its standard error, and that error. */
export function withError(
  book: Denomination,
  amount: number,
  error: number,
): { amount: string; error: string | null } {
  if (!(error > 0)) return { amount: amountFormat(book, [amount])(amount), error: null };
  const [scale, suffix] = book.unit === 'fraction' ? [100, '%'] : [1, ''];
  const lastDigit = Math.floor(Math.log10(Number((scale * error).toPrecision(1))));
  const place = Math.max(lastDigit, Math.floor(Math.log10(scale * Math.abs(amount))) - 4);
  const write = (value: number): string =>
    formatFixed(Math.round((scale * value) / 10 ** place) * 10 ** place, Math.max(0, -place)) + suffix;
  return { amount: write(amount), error: write(Math.max(error, 10 ** place / scale)) };
}

export function estimateCell(book: Denomination, value: number, standardError: number): Content {
  const { amount, error } = withError(book, value, standardError);
  return html`${amount}${error && html` <span class="error">± ${error}</span>`}`;
}

/** `top` is the index of the level to show. */
export function positionTable(assessment: RiskAssessment, top: number): Content {
  const { positions, risk, unit } = assessment;
  const level = formatShare(risk[top].level);
  const held = positions
    .map(({ name, value, risk: own }) => ({ name, value, ...own[top] }))
    .filter(({ value, es }) => value !== 0 || es !== 0)
    .sort((a, b) => Math.abs(b.es) - Math.abs(a.es));
  const worth = amountFormat(
    assessment,
    held.map(({ value }) => value),
  );
  const loss = amountFormat(assessment, [risk[top].es, ...held.map(({ es }) => es)]);
  const rounded = (amount: number): string => withError(assessment, amount, risk[top].varError).amount;
  return [
    note(
      `Amounts are ${describeUnit(assessment)}. A position's share is its contribution to the book's mean loss beyond the ${level} VaR. A hedge has a ` +
        `negative share. The last column is the book's VaR with that position closed, against ${rounded(risk[top].var)} now.`,
    ),
    longTable(held, (rows) =>
      table(rows, [
        { heading: 'Position', cell: ({ name }) => name },
        { heading: unit === 'money' ? 'Value' : 'Weight', cell: ({ value }) => worth(value) },
        {
          heading: `Share of the ${level} ES`,
          cell: ({ es, share }) => withBar(formatPercent(share, 1), es, Math.abs(held[0].es), es > 0),
        },
        { heading: 'Loss in the tail', cell: ({ es }) => loss(es) },
        {
          heading: `${level} VaR without it`,
          cell: ({ varWithout }) => (risk[top].exact ? loss : rounded)(varWithout),
        },
      ]),
    ),
  ];
}

const EXPOSURES: Readonly<Record<Exposure['kind'], readonly [title: string, what: string, amount: string]>> =
  {
    delta: ['Delta', 'Price', 'Equivalent holding'],
    vega: ['Vega', 'Options on', 'P&L if volatility rises by 1 point'],
    rate: ['Interest rates', 'Tenor', 'P&L if it rises by 1 bp'],
    spread: ['Spreads', 'Spread', 'P&L if it rises by 1 bp'],
    currency: ['Currencies', 'Currency', 'Net holding'],
  };

export function exposureTables(assessment: RiskAssessment): Content {
  const { exposures, market } = assessment;
  const block = (
    kind: Exposure['kind'],
    own: readonly Pick<Exposure, 'name' | 'amount'>[],
    curve?: string,
  ): Content => {
    const [title, what, heading] = EXPOSURES[kind];
    const format = amountFormat(
      assessment,
      own.map(({ amount }) => amount),
    );
    const draw = (rows: typeof own): Content =>
      table(rows, [
        { heading: what, cell: ({ name }) => name },
        { heading, cell: ({ amount }) => format(amount) },
      ]);
    // Tenors keep their order and are never folded away, because that could hide the largest exposure.
    const drawn =
      kind === 'rate'
        ? draw(own)
        : longTable(
            own.toSorted((a, b) => Math.abs(b.amount) - Math.abs(a.amount)),
            draw,
          );
    return (
      own.length > 0 &&
      html`<div><h3>${title}${curve && curve !== 'curve' && `, ${curve}`}</h3>${drawn}</div>`
    );
  };
  const ofKind = (kind: Exposure['kind']): Exposure[] =>
    exposures.filter((exposure) => exposure.kind === kind);
  const curveOf = ({ name }: Exposure): string | undefined =>
    market.factors?.[market.assets.indexOf(name)].curve?.name;
  const tables = [
    ...(['delta', 'vega', 'currency', 'spread'] as const).map((kind) => block(kind, ofKind(kind))),
    ...[...new Set(ofKind('rate').map(curveOf))].map((curve) => {
      const tenors = ofKind('rate').filter((tenor) => curveOf(tenor) === curve);
      const whole = { name: 'Whole curve', amount: tenors.reduce((sum, { amount }) => sum + amount, 0) };
      return block('rate', tenors.length > 1 ? [whole, ...tenors] : tenors, curve);
    }),
  ];
  return [
    note(
      `These are today's sensitivities to small moves, ${describeUnit(assessment)}. The VaR does not use them, because it revalues every position in full.`,
    ),
    html`<div class="columns">${tables}</div>`,
  ];
}

/**
 * `span` is the horizon in words, and `years` is its length. The move over a short horizon is not annualised,
 * since that would mislead.
 */
export function assumptionTable(assumptions: readonly Assumption[], years: number, span: string): Content {
  const expected = (row: Assumption): Content => {
    const { move, error } = expectedMoveOver(row, Math.min(1, years));
    const spread = formatMove(row, error);
    return html`${formatMove(row, move)}${/[1-9]/.test(spread) && html` <span class="error">± ${spread}</span>`}`;
  };
  return [
    note(
      'The scenarios give each factor this expected move and volatility. They are returns for a price, basis points for a rate, and changes in its own unit for a price that can be negative.',
    ),
    longTable(assumptions, (rows) =>
      table(rows, [
        { heading: 'Factor', cell: ({ name }) => name },
        { heading: `Expected move ${years < 1 ? `in ${span}` : 'in a year'}`, cell: expected },
        { heading: 'Annual volatility', cell: (row) => formatMove(row, row.volatility) },
      ]),
    ),
  ];
}
