import type { Difference } from '@esg/backtest';
import type { OutcomeOf } from '../job-command.js';
import { count, figure, levelLabel, money, percent } from '../terminal/format.js';
import { inFlags } from '../terminal/in-flags.js';
import { stepsOfYear, withArticle } from '../terminal/span.js';
import {
  bars,
  details,
  firstFew,
  type Line,
  moreLine,
  named,
  section,
  toned,
  type View,
  wrapped,
} from '../terminal/view.js';

type Optimized = OutcomeOf<'optimize'>['details'];
type ResultOf<Kind> = Extract<Optimized, { kind: Kind }>['result'];
type Found = ResultOf<'weights' | 'hedge'>;

const MOST_WEIGHTS_SHOWN = 12;
const MOST_NAMES_OF_A_POINT = 3;

export const examples: readonly string[] = [
  'esg optimize stocks.csv --max-weight 0.4 --constraint "TECH+OIL<=0.5"',
  'esg optimize stocks.csv --weights TECH=0.6,OIL=0.4 --cost 0.1% --rebalance-every 21',
  'esg optimize stocks.csv --objective drawdown --horizon 6m',
  'esg optimize prices.csv --positions book.csv --hedge candidates.csv --horizon 10',
  'esg optimize stocks.csv --backtest --cost 0.1% --report report.html',
];

export function describe(view: View, { details: found }: OutcomeOf<'optimize'>): Line[] {
  if (found.kind === 'backtest') return backtestLines(view, found.result);
  return found.kind === 'hedge' ? hedgeLines(found.result) : weightLines(view, found.result);
}

function setting({ horizon, stepsAYear, asOf, model, scenarios }: Found): string {
  return `over ${withArticle(stepsOfYear(horizon, stepsAYear))} after ${asOf ?? 'the last row'}, from ${model ? named(model) : `the paths of ${scenarios}`}`;
}

function unseenLabel({ holdoutMethod }: Found): string {
  return holdoutMethod === 'fresh-paths' ? 'on fresh scenarios' : 'on held-out scenarios';
}

function weightLines(view: View, result: ResultOf<'weights'>): Line[] {
  const { weights, contributions, trades, risk, holdout, cost, turnover, measure, level, expectedReturn } =
    result;
  const riskName = measure === 'drawdown' ? 'mean drawdown' : `ES ${levelLabel(level)}`;
  const changes = new Map(trades.map((trade) => [trade.name, trade]));
  const size = (name: string): number =>
    Math.max(Math.abs(weights[name]), Math.abs(changes.get(name)?.change ?? 0));
  const all = Object.keys(weights)
    .filter((name) => size(name) > 0)
    .sort((a, b) => size(b) - size(a));
  const shown = firstFew(view, all, MOST_WEIGHTS_SHOWN).toSorted((a, b) => weights[b] - weights[a]);
  const drawn = bars(
    view,
    shown.map((name) => weights[name]),
  );
  const hasAmounts = trades.some(({ amount }) => amount !== undefined);
  const risks: [string, number | null][] = [
    ['these weights', risk],
    [`  ${unseenLabel(result)}`, holdout === null ? null : holdout - cost],
    ['the weights held now', result.heldRisk],
    ['equal weights', result.equalRisk],
  ];
  const unheld = Object.keys(weights).length - all.length;
  return [
    ...toned(
      'lead',
      ...wrapped(
        `Weights with ${measure === 'risk-parity' ? 'equal contributions to the' : 'the lowest'} ${riskName} ${setting(result)}`,
      ),
    ),
    ...section(
      [
        'asset',
        'weight',
        ...(turnover === null ? [] : ['trade']),
        ...(hasAmounts ? ['in money'] : []),
        ...(contributions ? ['share of ES'] : []),
      ],
      shown.map((name, at) => [
        name,
        percent(weights[name]),
        ...(turnover === null ? [] : [percent(changes.get(name)?.change)]),
        ...(hasAmounts ? [figure(changes.get(name)?.amount, 5)] : []),
        ...(contributions ? [percent(risk > 0 ? contributions[name] / risk : null, 1)] : []),
        ...drawn[at],
      ]),
    ),
    ...moreLine(shown, all),
    ...(unheld > 0
      ? toned('quiet', `No weight goes to ${count(unheld)} of the ${count(unheld + all.length)} assets.`)
      : []),
    ...section(
      ['portfolio', riskName],
      risks.flatMap(([label, value]) => (value === null ? [] : [[label, percent(value, 3)]])),
    ),
    ...frontierLines(result),
    '',
    ...wrapped(
      ...(turnover === null
        ? []
        : [
            `The trades come to ${percent(turnover, 1)} of the value${cost > 0 ? `, and cost ${percent(cost, 3)} of it` : ''}.`,
          ]),
      ...(holdout === null
        ? ['A file has no fresh scenarios to test the weights on, so their true risk is higher than this.']
        : []),
      ...(measure !== 'risk-parity' && result.equalRisk < risk * (1 - 1e-4)
        ? ['Equal weights have less risk, but they break a limit or need more expensive trades.']
        : []),
      inFlags(result.means),
      ...(result.expectedReturns
        ? [
            `The expected return is ${percent(expectedReturn, 3)} over the horizon${annualised(result, expectedReturn ?? 0, ', or %s a year')}. ${inFlags(result.expectedReturns.origin)}`,
          ]
        : []),
    ),
  ];
}

/** Annualises a return over the horizon, and puts it into `pattern`. It is empty if the length of a step is unknown. */
function annualised({ horizon, stepsAYear }: Found, value: number, pattern = '%s'): string {
  return stepsAYear === null
    ? ''
    : pattern.replace('%s', percent((1 + value) ** (stepsAYear / horizon) - 1, 1));
}

function frontierLines(result: ResultOf<'weights'>): Line[] {
  if (!result.frontier) return [];
  const hasFresh = result.frontier[0].holdout !== null;
  const largest = (weights: Readonly<Record<string, number>>): string =>
    Object.entries(weights)
      .filter(([, weight]) => weight >= 0.005)
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_NAMES_OF_A_POINT)
      .map(([name, weight]) => `${name} ${percent(weight, 0)}`)
      .join(', ');
  return section(
    [
      'frontier: largest weights',
      'expected return',
      'annualised',
      result.cost > 0 ? 'risk and costs' : 'risk',
      ...(hasFresh ? ['on fresh scenarios'] : []),
    ],
    result.frontier.map(({ weights, expectedReturn, objective, holdout }) => [
      largest(weights),
      percent(expectedReturn, 3),
      annualised(result, expectedReturn) || '-',
      percent(objective, 3),
      ...(hasFresh ? [percent(holdout, 3)] : []),
    ]),
  );
}

function hedgeLines(result: ResultOf<'hedge'>): Line[] {
  const { hedge, before, after, holdout, outlay, carry, cost, level, base } = result;
  return [
    ...toned(
      'lead',
      ...wrapped(
        `The hedge with the lowest ES ${levelLabel(level)}, in ${base ?? 'money'}, ${setting(result)}`,
      ),
    ),
    ...section(
      ['candidate', 'quantity', 'value', 'cost of trading'],
      hedge.map((row) => [row.name, figure(row.quantity, 5), money(row.value), money(row.cost)]),
    ),
    ...section(
      ['book', `ES ${levelLabel(level)}`],
      [
        ['without the hedge', money(before)],
        ['with the hedge', money(after)],
        ...(holdout === null ? [] : [[`  ${unseenLabel(result)}`, money(holdout)]]),
      ],
    ),
    '',
    ...wrapped(
      `${outlay === 0 ? 'Nothing is paid for the hedge' : `The hedge ${outlay < 0 ? 'brings in' : 'costs'} ${money(Math.abs(outlay))}`} today, ${cost > 0 ? `and trading it costs ${money(cost)}` : 'without trading costs (--cost)'}. Its expected P&L over the horizon is ${money(carry)}.`,
      'Quantities are not rounded to whole contracts.',
      inFlags(result.means),
    ),
  ];
}

function backtestLines(view: View, result: ResultOf<'backtest'>): Line[] {
  const { verdict, backtest, comparisons, level, cost, model, start, data, rebalanceEvery, window } = result;
  const ranged = (
    { value, interval }: { value: number; interval: Difference['interval'] | number[] },
    decimals: number,
  ): string =>
    percent(value, decimals) +
    (interval ? ` (${interval.map((end) => percent(end, decimals)).join(' to ')})` : '');
  return [
    ...toned('lead', ...wrapped(...verdict.split(/(?<=\.) /))),
    ...section(
      [
        'portfolio',
        `ES ${levelLabel(level)}`,
        'volatility',
        'mean return',
        'iVaR',
        'max drawdown',
        'turnover',
      ],
      backtest.map((row) => [
        row.name,
        percent(row.es, 3),
        ...[row.volatility, row.meanReturn, row.ivar, row.maxDrawdown].map((value) => percent(value, 1)),
        percent(row.turnover, 0),
      ]),
    ),
    ...details(view, 'the 95% intervals of the differences', () =>
      section(
        ['model minus', 'ES', 'mean return', 'short drawdown'],
        comparisons.map(({ versus, es, meanReturn, shortDrawdown }) => [
          versus,
          ranged(es, 3),
          ranged(meanReturn, 1),
          ranged(shortDrawdown, 2),
        ]),
      ),
    ),
    '',
    ...wrapped(
      'The ES is over one step, and iVaR is the mean drawdown.',
      'Volatility, mean return and turnover are annualised.',
      `${count(result.steps)} steps${start ? ` from ${start} to ${data.end}` : ''}, rebalanced every ${rebalanceEvery === 1 ? 'step' : `${rebalanceEvery} steps`}, ${cost > 0 ? `after costs of ${levelLabel(cost)}` : 'without costs (--cost)'}.`,
      `The model is ${named(model as string)}, with expected returns of zero. The other methods use the last ${count(window)} rows.`,
    ),
  ];
}
