import { yieldCurveOf } from '../data/curves.js';
import { type FactorKind, type FactorList, kindOf, signedField } from '../data/factors.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';

/** One factor at the end of each whole year of the paths. */
export interface FactorByYear {
  readonly name: string;
  readonly kind: FactorKind;
  /** Set for a signed price. Its kind is `rate`, but its figures are in its own unit. */
  readonly isSignedPrice?: true;
  /**
   * What the percentiles measure: the `growth` of 1 unit for a price, that year's `inflation` for a price
   * index, and a rate's `level`, or its `change` if the starting level is unknown.
   */
  readonly measure: 'growth' | 'inflation' | 'level' | 'change';
  readonly years: readonly (Percentiles & { readonly year: number })[];
}

/** Accumulates percentiles by year from chunks of paths, in bounded memory. */
export interface YearlyRecord {
  add(chunk: ScenarioSet): void;
  /** Empty for paths that are shorter than a year, or do not say how long a step is. */
  result(): FactorByYear[];
}

const MAX_HEADLINE = { prices: 8, others: 4 };

/** Inflation, the yields nearest to 3 months and 10 years, and the first few prices and other rates. @internal */
export function headlineFactors(list: FactorList): number[] {
  const ofKind = (kind: FactorKind): number[] =>
    [...list.assets.keys()].filter((at) => kindOf(list, at) === kind);
  const { tenors = [], factors = [] } = yieldCurveOf(list) ?? {};
  const yields = [0.25, 10].flatMap((years) => {
    const gaps = tenors.map((tenor) => Math.abs(Math.log(tenor / years)));
    return factors[gaps.indexOf(Math.min(...gaps))] ?? [];
  });
  const others = ofKind('rate').filter((at) => !factors.includes(at));
  return [
    ...new Set([
      ...ofKind('price')
        .filter((at) => !list.factors?.[at].surface)
        .slice(0, MAX_HEADLINE.prices),
      ...ofKind('inflation'),
      ...yields,
      ...others.slice(0, MAX_HEADLINE.others),
    ]),
  ];
}

/**
 * Follows the named factors, or else the headline ones: inflation, the yields nearest to 3 months and 10 years, and
 * the first eight prices.
 *
 * @example
 * const record = createYearlyRecord();
 * for (const chunk of simulateInChunks(fitted, { horizon: 360, paths: 100_000 })) record.add(chunk);
 */
export function createYearlyRecord(names?: readonly string[]): YearlyRecord {
  let tracks: (Omit<FactorByYear, 'years'> & { factor: number; records: QuantileRecord[] })[] | undefined;
  return {
    add(chunk) {
      const { assets, horizon, returns, paths, probabilities, lastPrices, stepsAYear = Infinity } = chunk;
      tracks ??= (
        names ? [...assets.keys()].filter((at) => names.includes(assets[at])) : headlineFactors(chunk)
      ).map((factor) => {
        const kind = kindOf(chunk, factor);
        const measure = (
          { price: 'growth', inflation: 'inflation', rate: lastPrices ? 'level' : 'change' } as const
        )[kind];
        const records = Array.from(
          { length: Math.floor(horizon / stepsAYear + 1e-9) },
          () => new QuantileRecord(),
        );
        return { name: assets[factor], kind, ...signedField(chunk, factor), measure, factor, records };
      });
      const width = assets.length;
      for (const { factor, measure, records } of tracks) {
        const start = measure === 'level' ? (lastPrices?.[factor] ?? 0) : 0;
        for (let path = 0; path < paths; path++) {
          let total = start;
          for (let year = 0, step = 0; year < records.length; year++) {
            if (measure === 'inflation') total = 0;
            for (const end = Math.round((year + 1) * stepsAYear); step < end; step++)
              total += returns[(path * horizon + step) * width + factor];
            const value =
              measure === 'growth' ? Math.exp(total) : measure === 'inflation' ? Math.expm1(total) : total;
            records[year].add(value, probabilities?.[path]);
          }
        }
      }
    },
    result: () =>
      (tracks ?? [])
        .filter(({ records }) => records.length > 0)
        .map(({ factor: _, records, ...track }) => ({
          ...track,
          years: records.map((record, at) => ({ year: at + 1, ...percentilesOf(record) })),
        })),
  };
}
