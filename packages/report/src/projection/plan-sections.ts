// The parts of a projection's report that only some plans have.

import { type Allocation, type Alternative, type Projection, paysOut } from '@esg/core';
import { hasFlexibleSpending } from '@esg/core/internal';
import { type Column, note, table, wideFigure } from '../page/blocks.js';
import { formatFixed, formatNumber, formatPercent, formatShare, listNames } from '../page/format.js';
import type { Content } from '../page/html.js';
import { isNominal } from './figures.js';
import { yearFan } from './year-fan.js';

type Section = { readonly title: string; readonly content: Content } | false;

/** A projection is not accurate to more than three digits. */
export function amount(value: number): string {
  return formatNumber(Number(value.toPrecision(3)), 3);
}

export function sharesText(allocation: Allocation): string {
  return listNames(
    Object.entries(allocation).map(([name, share]) => `${formatShare(share)} ${name}`),
    30,
  );
}

function points(difference: number, error: number | null): string {
  return `${difference > 0 ? '+' : ''}${formatFixed(100 * difference, 1)}${error ? ` ± ${formatFixed(100 * error, 1)}` : ''}`;
}

export function lifeSentence({ ruinWhileAlive }: Projection): string | null {
  return ruinWhileAlive === undefined
    ? null
    : `The chance that it runs out while someone is alive is ${formatPercent(ruinWhileAlive, 1)}.`;
}

export function startSentence({ startEffect, plan }: Projection): string | null {
  return startEffect && paysOut(plan)
    ? `Compared with their long-run levels, today's yields and inflation move the chance of ruin by ${points(startEffect.difference, startEffect.differenceError)} percentage points.`
    : null;
}

export function cutsSentence({ spendingCuts }: Projection): string | null {
  if (!spendingCuts) return null;
  const { probability, deepest } = spendingCuts;
  return `Spending falls below what was first planned on ${formatPercent(probability, 1)} of paths. The largest cut is ${formatPercent(deepest.p50, 0)} on the median path, and ${formatPercent(deepest.p95, 0)} or more on one path in 20.`;
}

export function spendingSection(projection: Projection): Section {
  const { plan, spending } = projection;
  if (!spending || !(hasFlexibleSpending(plan) || plan.flows)) return false;
  const title = `Spending in each year${isNominal(projection) ? '' : ", in today's money"}`;
  const chart = yearFan(title, spending, 'amount');
  return { title: 'Spending', content: wideFigure(title, chart, cutsSentence(projection)) };
}

export function fundingSection({ liabilities, fundingRatio = [] }: Projection): Section {
  if (!liabilities) return false;
  const { presentValue, duration, fundingRatio: ratio } = liabilities;
  const today = { year: 0, p5: ratio, p25: ratio, p50: ratio, p75: ratio, p95: ratio };
  const title = 'Wealth divided by the value of the remaining liabilities';
  const caption = `Today the liabilities are worth ${amount(presentValue)}, with a duration of ${formatFixed(duration, 1)} years, and the funding ratio is ${formatPercent(ratio, 1)}.`;
  return {
    title: 'Funding ratio',
    content: wideFigure(title, yearFan(title, [today, ...fundingRatio], 'rate'), caption),
  };
}

export function alternativesSection({ versus = [], search }: Projection): Section {
  const rows = [...versus, ...(search?.shares ?? [])];
  if (rows.length === 0) return false;
  const columns: Column<Alternative>[] = [
    { heading: 'Allocation', cell: ({ allocation }) => sharesText(allocation) },
    { heading: 'Ruin', cell: ({ ruinProbability }) => formatPercent(ruinProbability, 1) },
    {
      heading: "Ruin minus the plan's, in percentage points",
      cell: (one) => points(one.difference, one.differenceError),
    },
    { heading: 'Mean spending, 5th percentile', cell: ({ spending }) => amount(spending.p5) },
    { heading: 'Final wealth, 5th percentile', cell: ({ wealth }) => amount(wealth.p5) },
    { heading: 'Final wealth, median', cell: ({ wealth }) => amount(wealth.p50) },
  ];
  return {
    title: 'Other allocations on the same paths',
    content: [
      table(rows, columns),
      search &&
        note(
          `The share of ${search.holding} that suits this plan best is ${formatShare(search.best)}. Shares near it are usually as good.`,
        ),
    ],
  };
}
