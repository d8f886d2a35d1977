import { quoteList, warning } from '@esg/core/authoring';
import type { Findings } from '../findings.js';
import type { Series } from '../market/series.js';
import type { ReadOptions } from '../options.js';
import { sampleOf, usualStep } from '../table/sample.js';

type Unit = NonNullable<ReadOptions['ratesIn']>;

const UNITS: Readonly<Record<Unit, { readonly words: string; readonly inOne: number }>> = {
  percent: { words: 'percent', inOne: 100 },
  decimal: { words: 'decimals', inOne: 1 },
  bp: { words: 'basis points', inOne: 10_000 },
};

/** Converts a group of rates, such as a curve, to decimals. It warns if their values do not fit the unit. */
export function inDecimals<Rate extends Series>(
  group: readonly Rate[],
  { ratesIn }: ReadOptions,
  { decisions, warnings }: Findings,
): Rate[] {
  const units = group.map((series): Unit => {
    if (series.isPercent) return 'percent';
    return isFormattedAsPercent(series) ? 'decimal' : (ratesIn ?? unitNamedBy(series.name));
  });
  const rates = group.map((series, i) => ({
    ...series,
    values: series.values.map((value) => value / UNITS[units[i]].inOne),
  }));
  const names = quoteList(
    group.map(({ name }) => name),
    3,
  );
  const { words, inOne } = UNITS[units[0]];
  decisions.push(`The rates ${names} are in ${words}.`);
  const { level, move } = sizeOf(rates);
  // Yields have stayed near zero for years, but even then they moved by more than this in a day.
  const isTooSmall = level > 0 && level < 0.0025 && move < 1.5e-5;
  if ((!isTooSmall && level < 0.6) || group.every(({ isPercent }) => isPercent)) return rates;
  const fits = (unit: Unit): boolean =>
    (isTooSmall ? UNITS[unit].inOne < inOne : UNITS[unit].inOne > inOne) &&
    (level * inOne) / UNITS[unit].inOne < 0.6;
  const better = (['percent', 'decimal', 'bp'] as const).find(fits);
  warnings.push(
    warning(
      'RATE_UNITS',
      `Read as ${words}, the rates ${names} reach ${isTooSmall ? 'only ' : ''}about ${Number((100 * level).toPrecision(2))}% a year. ` +
        (better
          ? `If they are in ${UNITS[better].words}, add \`ratesIn: "${better}"\`.`
          : 'Check that they are rates.'),
      'severe',
    ),
  );
  return rates;
}

/** A spreadsheet stores a displayed 4.55% as 0.0455. A cell that displays 455% was formatted by mistake. */
function isFormattedAsPercent({ entry: { table, column, indices }, values }: Series): boolean {
  const { grid, rows } = table;
  const shown = sampleOf(indices).some((index) => grid.showsPercent?.(rows[index], column.index));
  return shown && !values.some((value) => Math.abs(value) >= 1);
}

/** The Bank of Canada publishes its zero curve in decimals. */
function unitNamedBy(heading: string): Unit {
  if (/^ZC\d+YR$/i.test(heading)) return 'decimal';
  return /(\b|_)(bps?|basis points)\b/i.test(heading) ? 'bp' : 'percent';
}

/** The 90th percentile of the absolute levels, and the mean absolute daily change. */
function sizeOf(rates: readonly Series[]): { level: number; move: number } {
  const quoted = rates.map(({ values }) => values.filter(Number.isFinite));
  const levels = Float64Array.from(
    quoted.flatMap((values) => [...values]),
    Math.abs,
  ).sort();
  let moves = 0;
  for (const values of quoted)
    for (let i = 1; i < values.length; i++) moves += Math.abs(values[i] - values[i - 1]);
  const days = Math.max(1, usualStep(rates[0].days));
  return {
    level: levels[Math.floor(0.9 * levels.length)] ?? 0,
    move: moves / levels.length / Math.sqrt(days),
  };
}
