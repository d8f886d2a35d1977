import type { StressedRisk, StressOutcome, StressTest } from '@esg/core';
import { requireKnownKeys } from '@esg/core/internal';
import { barChart } from '../charts/bars.js';
import type { Chart } from '../charts/chart.js';
import {
  badge,
  type Fact,
  folded,
  inParts,
  note,
  severeCaution,
  table,
  tiles,
  verdict,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import { countOf, formatMove, formatPercent, formatShare, listNames, periodName } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { amountFormat, describeUnit, inCurrency, longTable, withBar } from './amounts.js';

export interface StressReportOptions {
  readonly run?: RunInfo;
}

const MOST_POSITIONS = 12;
const MOST_BARS = 25;
/** Enough for three whole curves. */
const MOST_MOVES = { price: 12, rate: 40 };

/** A report on a book's P&L in each stress scenario, with the positions and the moves that cause it. */
export function stressReport(stress: StressTest, options: StressReportOptions = {}): string {
  requireKnownKeys('stressReport', options, ['run']);
  const { asOf, unit, value, positions, scenarios, stressedRisk, data, crisesNotCovered } = stress;
  const worst = scenarios.toSorted((a, b) => a.pnl - b.pnl).at(0);
  const worth = amountFormat(stress, [value, ...positions.map((position) => position.value)]);
  const group = (title: string, ...kinds: StressOutcome['kind'][]) => {
    const rows = scenarios.filter(({ kind }) => kinds.includes(kind));
    return rows.length > 0 && { title, content: scenarioTable(stress, rows) };
  };
  const details = scenarios.map((one) =>
    one === worst
      ? [
          html`<h3>${one.name}</h3>`,
          positions.length > 1 && wideFigure(null, positionChart(stress, one)),
          breakdown(stress, one),
        ]
      : folded(one.name, breakdown(stress, one)),
  );
  const first = worst ? scenarios.indexOf(worst) : 0;
  return renderPage({
    kind: 'Stress test',
    title: `The book of ${asOf ?? 'the last row'} under stress`,
    subtitle: `${countOf(positions.length, 'position')}${unit === 'money' ? ` worth ${inCurrency(stress, worth(value))}` : ''} · ${countOf(scenarios.length, 'scenario')}`,
    opening: [
      worst && stressVerdict(stress, worst, severeCaution(stress, options.run)),
      warningList(stress, options.run),
    ],
    sections: [
      scenarios.length > 1 && { title: 'All scenarios', content: wideFigure(null, scenarioChart(stress)) },
      group('Scenarios', 'period', 'moves'),
      group('Known crises', 'crisis'),
      group("This book's worst periods", 'worst'),
      stressedRisk && { title: 'Stressed VaR and ES', content: stressedFigures(stress, stressedRisk) },
      worst && { title: 'Scenario by scenario', content: [details[first], details.toSpliced(first, 1)] },
      {
        title: 'Positions',
        content: longTable(positions, (rows) =>
          table(rows, [
            { heading: 'Position', cell: ({ name }) => name },
            { heading: unit === 'money' ? 'Value' : 'Weight', cell: (position) => worth(position.value) },
          ]),
        ),
      },
    ],
    settings: [
      [
        'Data',
        describeSpan(
          data.rows,
          periodName(data.frequency),
          data.start && data.end ? [data.start, data.end] : null,
        ),
      ],
      [
        'Method',
        "Today's book is revalued at once, without ageing or trading. In a past period, each price changes by the same percentage as it did then, and each rate by the same number of basis points. In a scenario of given moves, all other factors stay unchanged, unless it is marked “all factors move”.",
      ],
      ['Crises not in the data', listNames(crisesNotCovered, 30)],
    ],
    run: options.run,
  });
}

export function stressVerdict(stress: StressTest, worst: StressOutcome, severe: Content): Content {
  const tone = severe ? 'bad' : 'neutral';
  const { unit, value, scenarios } = stress;
  const caution = 'A scenario has no probability, and the next crisis can be worse than any of them.';
  if (worst.pnl >= 0) return verdict(tone, 'The book loses in no scenario.', [severe, caution]);
  const loss = inCurrency(stress, amountFormat(stress, [worst.pnl])(-worst.pnl));
  const ofValue =
    unit === 'money' && -worst.pnl < 10 * value
      ? `, or ${formatPercent(-worst.pnl / value, 1)} of the book's value`
      : '';
  const largest = worst.positions.reduce((a, b) => (b.pnl < a.pnl ? b : a));
  return verdict(tone, `The ${scenarios.length > 1 ? 'worst ' : ''}loss is ${loss}${ofValue}.`, [
    severe,
    `That is in the scenario “${worst.name}”${worst.kind === 'worst' || worst.kind === 'crisis' ? `, ${datesOf(worst) ?? 'undated'}` : ''}.` +
      (worst.positions.length > 1 ? ` The position that loses most is ${largest.name}.` : ''),
    caution,
  ]);
}

const pnlUnit = ({ unit }: StressTest): 'amount' | 'fraction' => (unit === 'money' ? 'amount' : unit);

function scenarioChart(stress: StressTest): Chart {
  const worstFirst = stress.scenarios.toSorted((a, b) => a.pnl - b.pnl).slice(0, MOST_BARS);
  return barChart(
    'Scenario',
    'P&L',
    worstFirst.map(({ name, pnl }) => ({ name, value: pnl, isAdverse: pnl < 0 })),
    pnlUnit(stress),
  );
}

function positionChart(stress: StressTest, { positions }: StressOutcome): Chart {
  const largest = positions.toSorted((a, b) => Math.abs(b.pnl) - Math.abs(a.pnl)).slice(0, MOST_POSITIONS);
  const bars = largest
    .sort((a, b) => a.pnl - b.pnl)
    .map(({ name, pnl }) => ({ name, value: pnl, isAdverse: pnl < 0 }));
  return barChart('Position', 'P&L', bars, pnlUnit(stress));
}

function datesOf({ start, end }: Pick<StressOutcome, 'start' | 'end'>): string | null {
  return start === end ? start : `${start} to ${end}`;
}

export function scenarioTable(stress: StressTest, rows: readonly StressOutcome[]): Content {
  const { unit, value, scenarios, positions } = stress;
  const largest = scenarios.reduce((most, { pnl }) => Math.max(most, Math.abs(pnl)), 0);
  const format = amountFormat(stress, [largest]);
  const label = (one: StressOutcome): Content =>
    html`${one.kind === 'moves' ? inParts(one.name) : one.name}${one.backfilled.length > 0 && [' ', badge('warn', 'backfilled')]}${one.followed && [' ', badge('neutral', 'all factors move')]}${datesOf(one) !== one.name && html`<small>${one.start && html`<span class="part">${one.start}</span>`}${one.end !== one.start && html` to <span class="part">${one.end}</span>`}</small>`}`;
  const loser = (one: StressOutcome): Content => {
    const { name, pnl } = one.positions.reduce((a, b) => (b.pnl < a.pnl ? b : a));
    return pnl < 0 && html`<span class="wrap">${name}</span><small>${format(pnl)}</small>`;
  };
  return table(rows, [
    { heading: 'Scenario', cell: label },
    {
      heading: `P&L${stress.base ? `, ${stress.base}` : ''}`,
      cell: ({ pnl }) => withBar(format(pnl), pnl, largest, pnl < 0),
    },
    ...(unit === 'money' && largest < 10 * value
      ? [{ heading: 'Share of the value', cell: ({ pnl }: StressOutcome) => formatPercent(pnl / value, 1) }]
      : []),
    ...(positions.length > 1 ? [{ heading: 'Largest loss', cell: loser }] : []),
  ]);
}

function stressedFigures(stress: StressTest, stressed: StressedRisk): Content {
  const step = periodName(stress.data.frequency);
  const { horizon = 1 } = stressed;
  const format = amountFormat(
    stress,
    stressed.risk.map(({ es }) => es),
  );
  return [
    tiles(
      stressed.risk.flatMap((one): Fact[] => [
        [`VaR ${formatShare(one.level)}`, format(one.var)],
        [`ES ${formatShare(one.level)}`, format(one.es)],
      ]),
    ),
    note(
      `These are losses over ${horizon === 1 ? `one ${step}` : countOf(horizon, step)}, ${describeUnit(stress)}. They come from historical simulation on the ${countOf(stressed.observations, horizon === 1 ? `consecutive ${step}` : 'overlapping period')} ` +
        `in which this book's ES is largest${stressed.start ? `: ${datesOf(stressed)}` : ''}.`,
    ),
  ];
}

function breakdown(stress: StressTest, { positions, moves }: StressOutcome): Content {
  const sorted = positions.toSorted((a, b) => Math.abs(b.pnl) - Math.abs(a.pnl));
  const rest = sorted.splice(sorted.length > MOST_POSITIONS + 1 ? MOST_POSITIONS : sorted.length);
  if (rest.length > 0)
    sorted.push({ name: `The other ${rest.length}`, pnl: rest.reduce((sum, { pnl }) => sum + pnl, 0) });
  const format = amountFormat(
    stress,
    sorted.map(({ pnl }) => pnl),
  );
  const moved = moves.filter(({ move }) => move !== 0);
  const largest = (['price', 'rate'] as const).flatMap((kind) =>
    moved
      .filter((one) => one.kind === kind)
      .sort((a, b) => Math.abs(b.move) - Math.abs(a.move))
      .slice(0, MOST_MOVES[kind]),
  );
  const shown = moved.filter((one) => largest.includes(one));
  return html`<div class="columns">${table(sorted, [
    { heading: 'Position', cell: ({ name }) => name },
    { heading: 'P&L', cell: ({ pnl }) => format(pnl) },
  ])}${table(shown, [
    {
      heading:
        shown.length < moved.length ? `The ${shown.length} largest of ${moved.length} moves` : 'Factor',
      cell: ({ factor }) => factor,
    },
    {
      heading: 'Move',
      cell: (row) => formatMove(row, row.move),
    },
  ])}</div>`;
}
