import {
  type Exposure,
  type FittedModel,
  type RiskAssessment,
  type RiskEstimate,
  stepsAYear,
} from '@esg/core';
import type { OutcomeOf } from '../job-command.js';
import { assumptionLines } from '../terminal/assumption-lines.js';
import { dayLines } from '../terminal/day-lines.js';
import {
  count,
  estimate,
  figure,
  levelLabel,
  money,
  moneyFormat,
  percent,
  steps,
  table,
} from '../terminal/format.js';
import { stepsOfYear, withArticle } from '../terminal/span.js';
import {
  bars,
  firstFew,
  type Line,
  moreLine,
  named,
  section,
  toned,
  type View,
  wrapped,
} from '../terminal/view.js';
import { whatIfLines } from '../terminal/what-if-lines.js';

const MOST_POSITIONS_SHOWN = 6;
const MOST_EXPOSURES_SHOWN = 6;

export const examples: readonly string[] = [
  'esg risk prices.csv --weights AAPL=0.6,XOM=0.4 --level 0.99 --horizon 10',
  'esg risk oil.csv --holdings WTI=1,BRENT=-1 --model fhs:filter=covariance',
  'esg risk prices.csv --positions book.csv --by desk --since 2024-03-01 --level 0.99 --limit var=2%',
  'esg risk latest.csv --fitted model.json',
  'esg risk spx-vix.csv --condition VIX --shock SPX=-0.1',
];

export function describe(view: View, { result, details }: OutcomeOf<'risk'>): Line[] {
  const { assessment, portfolio, whatIf, fitted, totals, day } = details;
  const { unit, base, views, exposures, assumptions } = assessment;
  const measure = unit === 'money' ? `in ${base ?? 'money'}` : 'as a share of value';
  const source = result.model ? named(result.model) : `the paths of ${result.scenarios}`;
  return [
    ...toned(
      'lead',
      ...wrapped(
        `Loss over ${withArticle(spanOf(assessment, fitted))} after ${result.asOf ?? 'the last row'}, ${measure}, from ${source}`,
      ),
    ),
    ...whatIfLines(whatIf, views),
    ...effectLines(result),
    ...levelLines(assessment, day.nav),
    ...dayLines(view, result),
    ...positionLines(view, assessment),
    ...(totals
      ? [
          `The file states a total of ${money(totals.stated)}, and esg values the same rows at ${money(totals.computed)}.`,
        ]
      : []),
    ...(portfolio.positions ? exposureLines(view, exposures) : []),
    ...assumptionLines(view, assumptions, {
      years: assessment.risk[0].horizon / (assessment.market.stepsAYear ?? 1),
      text: spanOf(assessment, fitted),
    }),
  ];
}

function effectLines({ whatIfEffect: effect, unit }: OutcomeOf<'risk'>['result']): string[] {
  if (!effect) return [];
  const pnl =
    unit === 'money'
      ? `${money(effect.pnl)}, on a book that was worth ${money(effect.valueBefore)}`
      : percent(effect.pnl);
  return [`The P&L of that move is ${pnl}. The figures below start after it.`];
}

/** The horizon in words, such as `10 days`. */
function spanOf({ risk: [{ horizon }], market }: RiskAssessment, fitted: FittedModel | undefined): string {
  if (fitted) return steps(horizon, fitted.dataRange.frequency, stepsAYear(fitted.dataRange));
  return stepsOfYear(horizon, market.stepsAYear);
}

/** VaR and ES by level, and under views the figures without them. */
function levelLines({ risk, unit, value, views }: RiskAssessment, nav: number | null): string[] {
  const plain = views?.riskWithout;
  const whole = nav === value ? 'value' : 'NAV';
  const cells = ({ var: loss, es, varError, esError }: RiskEstimate): string[] => [
    estimate(loss, varError, unit),
    estimate(es, esError, unit),
  ];
  const beside = plain ? ['VaR without views', 'ES without views', 'effective tail scenarios'] : [];
  const rows = risk.map((measure, at) => [
    levelLabel(measure.level),
    ...cells(measure),
    ...(nav === null ? [] : [measure.var, measure.es].map((loss) => percent(loss / nav))),
    ...(plain ? [...cells(plain[at]), count(Math.round(measure.tailScenarios ?? 0))] : []),
  ]);
  return [
    '',
    ...table(
      ['level', 'VaR', 'ES', ...(nav === null ? [] : [`VaR / ${whole}`, `ES / ${whole}`]), ...beside],
      rows,
    ),
    ...(risk[0].exact ? [] : ['± is the Monte Carlo standard error, which more paths reduce.']),
  ];
}

function positionLines(view: View, { positions, risk, unit, value }: RiskAssessment): Line[] {
  const top = risk.reduce((highest, { level }, at) => (level > risk[highest].level ? at : highest), 0);
  const held = positions
    .filter((position) => position.value !== 0 || position.risk[top].es !== 0)
    .sort((a, b) => Math.abs(b.risk[top].es) - Math.abs(a.risk[top].es));
  if (held.length < 2) return unit === 'money' ? ['', `The book is worth ${money(value)}.`] : [];
  const inMoney = moneyFormat(risk[top].es);
  const worth = (amount: number): string => (unit === 'money' ? inMoney(amount) : percent(amount, 1));
  const { varError } = risk[top];
  const loss = (amount: number): string =>
    unit === 'money' && varError === 0 ? inMoney(amount) : estimate(amount, varError, unit).split(' ±')[0];
  const shown = firstFew(view, held, MOST_POSITIONS_SHOWN);
  const chart = bars(
    view,
    shown.map((position) => position.risk[top].share ?? 0),
  );
  const levels = view.isVerbose ? [...risk.keys()] : [top];
  const rows = shown.map((position, row) => [
    position.name,
    worth(position.value),
    ...levels.map((at) => percent(position.risk[at].share, 1)),
    loss(position.risk[top].varWithout),
    ...chart[row],
  ]);
  const header = [
    'position',
    unit === 'money' ? 'value' : 'weight',
    ...levels.map((at) => `share of the ${levelLabel(risk[at].level)} ES`),
    `${levelLabel(risk[top].level)} VaR without it`,
  ];
  const total = ['the book', worth(value), ...header.slice(2).map(() => '')];
  return [...section(header, [...rows, total]), ...moreLine(shown, held, 'smaller ones')];
}

const EXPOSURE_NAMES: Readonly<Record<Exposure['kind'], string>> = {
  delta: 'delta, in money',
  vega: 'vega: P&L if volatility rises 1 point',
  rate: 'P&L if it rises 1 bp',
  spread: 'P&L if it rises 1 bp',
  currency: 'net currency holding',
};

function exposureLines(view: View, exposures: readonly Exposure[]): Line[] {
  // Amounts of different kinds cannot be compared, so the largest of each kind is shown before any second largest.
  const largestFirst = exposures.toSorted((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
  const seen = new Map<string, number>();
  const ranks = new Map(
    largestFirst.map((one) => [one, seen.set(one.kind, (seen.get(one.kind) ?? 0) + 1).get(one.kind) ?? 0]),
  );
  const inTurn = largestFirst.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  const kept = new Set(firstFew(view, inTurn, MOST_EXPOSURES_SHOWN));
  const shown = exposures.filter((one) => kept.has(one));
  if (shown.length === 0) return [];
  const rows = shown.map(({ kind, name, amount }) => [
    name,
    EXPOSURE_NAMES[kind],
    Math.abs(amount) < 1 ? amount.toFixed(4) : figure(amount, 5),
  ]);
  return [
    ...section(['exposure to', 'measure', 'amount'], rows, 2),
    ...moreLine(shown, exposures, 'smaller ones'),
  ];
}
