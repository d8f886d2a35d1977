// The parts of a projection that only some plans have.

import { type Allocation, type Alternative, type Percentiles, type Projection, paysOut } from '@esg/core';
import { hasFlexibleSpending } from '@esg/core/internal';
import { figure, percent, withError } from './format.js';
import { firstFew, type Line, moreLine, section, type View, wrapped } from './view.js';
import { someYears } from './year-lines.js';

const MOST_FLOWS = 8;
const MOST_YEARS = 6;

const CRITERIA = {
  ruin: 'the lowest chance of ruin',
  spending: 'the highest mean spending on the worst 5% of paths',
  fundingRatio: 'the highest final funding ratio on the worst 5% of paths',
  wealth: 'the highest final wealth on the worst 5% of paths',
};

function points(difference: number, error: number | null): string {
  return `${difference > 0 ? '+' : ''}${withError(100 * difference, 100 * (error ?? 0), 1, '')}`;
}

function range({ p5, p50, p95 }: Percentiles, format: (value: number) => string): string[] {
  return [p5, p50, p95].map((value) => format(value));
}

export function lifeLines({ ruinWhileAlive, ruinWhileAliveError, plan }: Projection): string[] {
  if (ruinWhileAlive === undefined) return [];
  const chance = withError(100 * ruinWhileAlive, 100 * (ruinWhileAliveError ?? 0), 2, '%');
  return [
    `Chance of ruin while ${plan.ages?.length === 1 ? 'alive' : 'one of the two is alive'}: ${chance}, by ${plan.lifeTables ? 'the life table' : "Gompertz's law"}.`,
  ];
}

export function startLines({ startEffect, plan }: Projection): string[] {
  if (!startEffect) return [];
  const { difference, differenceError, withdrawalChange } = startEffect;
  const withdrawal = `${withdrawalChange < 0 ? 'lower' : 'raise'} the withdrawal that a typical path can pay by ${percent(Math.abs(withdrawalChange), 1)}`;
  const ruin = paysOut(plan)
    ? `, and move the chance of ruin by ${points(difference, differenceError)} percentage points`
    : '';
  return wrapped(`Compared with their long-run levels, today's yields and inflation ${withdrawal}${ruin}.`);
}

export function flowLines(view: View, { flows = [] }: Projection): Line[] {
  if (flows.length === 0) return [];
  const rows = firstFew(view, flows, MOST_FLOWS).map(({ name, amount, from, to, indexed }) => [
    name,
    amount < 0 ? 'out' : 'in',
    figure(Math.abs(amount)),
    String(from),
    String(to),
    indexed ? 'yes' : 'no',
  ]);
  return [
    ...section(['flow', 'paid', 'amount a year', 'from year', 'to year', 'indexed'], rows, 2),
    ...moreLine(rows, flows),
  ];
}

/** Fixed spending falls only at ruin, which the table of wealth already shows. */
export function spendingLines(view: View, { plan, spending, spendingCuts }: Projection): Line[] {
  if (!spending || !spendingCuts || (!hasFlexibleSpending(plan) && !view.isVerbose)) return [];
  const { probability, deepest, years } = spendingCuts;
  const rows = someYears(spending, view.isVerbose ? 100 : MOST_YEARS).map((row) => [
    String(row.year),
    ...range(row, figure),
    percent(row.cutProbability, 1),
  ]);
  return [
    ...section(['year', 'real spending: 5%', 'median', '95%', 'below plan'], rows, 0),
    ...wrapped(
      `Spending falls below what was first planned on ${percent(probability, 1)} of paths, and for ${years.toFixed(1)} years on average. ` +
        `The largest cut is ${percent(deepest.p50, 0)} on the median path, and ${percent(deepest.p95, 0)} or more on one path in 20.`,
    ),
  ];
}

export function fundingLines(view: View, { plan, liabilities, fundingRatio = [] }: Projection): Line[] {
  if (!liabilities) return [];
  const { presentValue, duration, fundingRatio: today } = liabilities;
  const rows = someYears(fundingRatio, view.isVerbose ? 100 : MOST_YEARS).map((row) => [
    String(row.year),
    ...range(row, (ratio) => percent(ratio, 0)),
    percent(row.deficitProbability, 1),
  ]);
  return [
    ...(rows.length > 0
      ? section(['year', 'funding ratio: 5%', 'median', '95%', 'under 100%'], rows, 0)
      : ['']),
    ...wrapped(
      `Today the liabilities are worth ${figure(presentValue)} ${plan.discountRate === undefined ? 'on the curve' : `at ${percent(plan.discountRate)}`}, with a duration of ${duration.toFixed(1)} years, and the funding ratio is ${percent(today, 1)}. They are paid from the wealth as they fall due.`,
    ),
  ];
}

function sharesText(allocation: Allocation): string {
  return Object.entries(allocation)
    .map(([name, share]) => `${percent(share, 0)} ${name}`)
    .join(', ');
}

export function alternativeLines({ plan, versus = [], search }: Projection): Line[] {
  const isFlexible = hasFlexibleSpending(plan);
  function table(title: string, rows: readonly (readonly [string, Alternative])[], best = -1): Line[] {
    const [, first] = rows[0];
    const columns: (false | undefined | readonly [heading: string, cell: (one: Alternative) => string])[] = [
      paysOut(plan) && ['ruin', (one) => percent(one.ruinProbability, 1)],
      paysOut(plan) && ["minus the plan's", (one) => points(one.difference, one.differenceError)],
      plan.ages && ['while alive', (one) => percent(one.ruinWhileAlive ?? 0, 1)],
      isFlexible && ['spending: 5%', (one) => figure(one.spending.p5)],
      first.fundingRatio && ['funding: 5%', (one) => percent(one.fundingRatio?.p5 ?? 0, 0)],
      ['wealth: 5%', (one) => figure(one.wealth.p5)],
      ['median', (one) => figure(one.wealth.p50)],
    ];
    const shown = columns.filter((column) => !!column);
    return section(
      [title, ...shown.map(([heading]) => heading)],
      rows.map(([name, one]) => [name, ...shown.map(([, cell]) => cell(one))]),
      1,
      (row) => (row === best ? 'lead' : null),
    );
  }
  return [
    ...(versus.length > 0
      ? table(
          'versus',
          versus.map((one) => [sharesText(one.allocation), one]),
        )
      : []),
    ...(search
      ? [
          ...table(
            `share of ${search.holding}`,
            search.shares.map((one) => [percent(one.share, 0), one]),
            search.shares.findIndex(({ share }) => share === search.best),
          ),
          ...wrapped(
            `${percent(search.best, 0)} is best. Shares are ranked by ${CRITERIA[search.criterion]}${search.criterion === 'ruin' ? '' : ', and then by ruin'}. Shares near the best are usually as good, and the best share depends on the returns that are assumed.`,
          ),
        ]
      : []),
    ...(plan.glideTo && (search || versus.length > 0)
      ? ['These allocations are held throughout, with no glide.']
      : []),
  ];
}
