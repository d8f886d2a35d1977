import type { FactorByYear } from '@esg/core';
import { figure, percent } from './format.js';
import { firstFew, type Line, moreLine, section, type View } from './view.js';

const MEASURES = { growth: 'growth of 1', inflation: 'inflation', level: 'level', change: 'change' };
const MOST_FACTORS = 4;

/** The limits that every long-term result states. */
export const SCOPE: readonly string[] = [
  'These are real-world scenarios, not risk-neutral ones.',
  'No regulator has approved them. They are not advice.',
];
/** The limits of the long-term model. */
export const LEFT_OUT = 'In this model, rates and inflation have no jumps and no crises of their own.';

/** The first year, the last, and a few round ones between. */
export function someYears<Row extends { readonly year: number }>(rows: readonly Row[], most: number): Row[] {
  const every = [1, 2, 5, 10, 20].find((step) => rows.length <= most * step) ?? 50;
  return rows.filter(({ year }) => year === 1 || year % every === 0 || year === rows.length);
}

/** Each factor's percentiles by year. */
export function yearLines(view: View, factors: readonly FactorByYear[]): Line[] {
  if (factors.length === 0) return [];
  // The first factor is the main asset, and inflation and the yields come last.
  const kept = new Set(firstFew(view, [factors[0], ...factors.slice(1).toReversed()], MOST_FACTORS));
  const shown = factors.filter((factor) => kept.has(factor));
  const rows = shown.flatMap(({ name, isSignedPrice, measure, years }) =>
    someYears(years, view.isVerbose ? 30 : shown.length > 2 ? 3 : 6).map(
      ({ year, p5, p25, p50, p75, p95 }, at) => [
        at === 0 ? `${name}, ${MEASURES[measure]}` : '',
        String(year),
        ...[p5, p25, p50, p75, p95].map((value) =>
          measure === 'growth' || isSignedPrice ? figure(value, 3) : percent(value, 1),
        ),
      ],
    ),
  );
  return [
    ...section(['percentiles', 'year', '5%', '25%', '50%', '75%', '95%'], rows),
    ...moreLine(shown, factors),
  ];
}

/** Each price's compound return a year after inflation. */
export function realGrowthLines(view: View, realGrowth: Readonly<Record<string, number>> = {}): Line[] {
  const all = Object.entries(realGrowth);
  if (all.length === 0) return [];
  const rows = firstFew(view, all, MOST_FACTORS).map(([name, growth]) => [name, percent(growth, 1)]);
  return [...section(['on the median path', 'annual compound real return'], rows), ...moreLine(rows, all)];
}
