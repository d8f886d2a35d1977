import type { OutcomeOf } from '../job-command.js';
import { figure, levelLabel, money, moneyFormat, percent, steps, table } from '../terminal/format.js';
import { bars, firstFew, type Line, moreLine, section, toned, type View } from '../terminal/view.js';

const MOST_POSITIONS_SHOWN = 5;
const MOST_SCENARIOS_SHOWN = 10;
const MOST_MOVES_SHOWN = 6;

export const examples: readonly string[] = [
  'esg stress stocks.csv --weights AAPL=0.6,XOM=0.4 --report stress.html',
  'esg stress prices.csv --par-curve USD=curve.csv --positions book.csv --period 2008-09-15,2008-11-20',
  'esg stress prices.csv --par-curve USD=curve.csv --positions book.csv --move SPX=-20%,VIX=+150%,USD=+100bp',
  'esg stress prices.csv --par-curve USD=curve.csv --positions book.csv --move SPX=-15% --follow --reverse 10%',
];

/** The request has separate lists for `--period` and `--move`, so the order in which they were typed is passed too. */
export function keysFromOrder(typed: readonly string[]): object {
  const order = typed.filter((key) => key === 'period' || key === 'move');
  return new Set(order).size > 1 ? { order } : {};
}

export function describe(view: View, { result }: OutcomeOf<'stress'>): Line[] {
  const { asOf, unit, base, value, positions, scenarios, stressedRisk, data, crisesNotCovered } = result;
  const largest = scenarios.reduce((most, { pnl }) => Math.max(most, Math.abs(pnl)), 0);
  const amount: (pnl: number) => string = unit === 'money' ? moneyFormat(largest || value) : percent;
  const span = ({ start, end }: { start: string | null; end: string | null }): string =>
    start === end ? (start ?? '') : `${start} to ${end}`;
  const worstFirst = scenarios.toSorted((a, b) => a.pnl - b.pnl);
  const [worst] = worstFirst;
  const kept = new Set(firstFew(view, worstFirst, MOST_SCENARIOS_SHOWN));
  const listed = scenarios.filter((one) => kept.has(one));
  const chart = bars(
    view,
    listed.map(({ pnl }) => -pnl),
  );
  const rows = listed.map((one, row) => [
    one.name + (one.backfilled.length > 0 ? ' (backfilled)' : ''),
    span(one) === one.name ? '' : span(one),
    amount(one.pnl),
    ...chart[row],
  ]);
  const lines: Line[] = [
    ...(worst
      ? toned(
          'lead',
          `${worst.pnl < 0 ? 'Worst loss' : 'Smallest gain'}: ${amount(Math.abs(worst.pnl))}, in the scenario "${worst.name}"`,
        )
      : []),
    `P&L of the book of ${asOf ?? 'the last row'}, ${unit === 'money' ? `in ${base ?? 'money'}; it is worth ${money(value)}` : 'as a share of value'}`,
    ...section(
      ['scenario', listed.some((one) => span(one) !== '' && span(one) !== one.name) ? 'dates' : '', 'P&L'],
      rows,
      2,
    ),
    ...moreLine(listed, scenarios, 'milder ones'),
  ];
  if (scenarios.some(({ kind, followed }) => kind === 'moves' && !followed))
    lines.push('Factors that a move does not name stay where they are. --follow moves them too.');
  for (const { name, moves, followed } of listed) if (followed) lines.push(...moveLines(view, name, moves));
  if (crisesNotCovered.length > 0)
    lines.push(`The data do not cover ${crisesNotCovered.length} of the known crises, which --json lists.`);
  if (positions.length > 1 && scenarios.length > 0) {
    const order = [...positions.keys()].sort(
      (a, b) => Math.abs(worst.positions[b].pnl) - Math.abs(worst.positions[a].pnl),
    );
    const shown = firstFew(view, order, MOST_POSITIONS_SHOWN).map((i) => [
      positions[i].name,
      amount(positions[i].value),
      amount(worst.positions[i].pnl),
    ]);
    lines.push(
      '',
      `The positions in ${scenarios.length > 1 ? 'the worst' : 'that'} scenario:`,
      ...table(['position', unit === 'money' ? 'value' : 'weight', 'P&L'], shown),
    );
    lines.push(...moreLine(shown, order, 'smaller ones'));
  }
  if (!stressedRisk) return lines;
  const { horizon = 1 } = stressedRisk;
  return [
    ...lines,
    '',
    `Loss over ${steps(horizon, data.frequency)}, from the book's worst run of ${steps(stressedRisk.observations + horizon - 1, data.frequency)}${stressedRisk.start ? `, ${span(stressedRisk)}` : ''}:`,
    ...table(
      ['level', 'VaR', 'ES'],
      stressedRisk.risk.map((one) => [levelLabel(one.level), amount(one.var), amount(one.es)]),
    ),
  ];
}

type Move = OutcomeOf<'stress'>['result']['scenarios'][number]['moves'][number];

/** Moves of prices and of rates cannot be compared, so the largest of each kind are shown. */
function moveLines(view: View, name: string, moves: readonly Move[]): Line[] {
  const largest = (isRate: boolean): readonly Move[] =>
    firstFew(
      view,
      moves
        .filter(({ kind }) => (kind === 'rate') === isRate)
        .sort((a, b) => Math.abs(b.move) - Math.abs(a.move)),
      MOST_MOVES_SHOWN,
    );
  const kept = new Set([...largest(false), ...largest(true)]);
  const shown = moves.filter((one) => kept.has(one));
  const text = ({ kind, isSignedPrice, move }: Move): string =>
    isSignedPrice ? figure(move) : kind === 'rate' ? `${(1e4 * move).toFixed(0)} bp` : percent(move, 1);
  return [
    '',
    `The moves in the scenario "${name}":`,
    ...table(
      ['factor', 'move'],
      shown.map((one) => [one.factor, text(one)]),
    ),
    ...moreLine(shown, moves, 'smaller ones'),
  ];
}
