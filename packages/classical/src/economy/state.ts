import type { FactorList } from '@esg/core';
import { savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { type Assets, pricesOf } from './assets.js';
import type { Macro } from './macro.js';
import { countShocks, seriesOf } from './series.js';

export interface EconomyState {
  readonly stepsAYear: number;
  /** Of the fit. */
  readonly rows: number;
  readonly macro: Macro;
  /** Null without a priced asset. */
  readonly assets: Assets | null;
  /** Each series on the last row seen, and on the row before. */
  readonly levels: Float64Array;
  readonly previous: Float64Array;
  /** The probability of each regime on the last row seen. */
  readonly filtered: Float64Array;
}

export function economyStateSchema(list: FactorList): v.GenericSchema<unknown, EconomyState> {
  const series = seriesOf(list);
  const [size, width] = [countShocks(series), pricesOf(list).length];
  const numbers = (length: number): v.GenericSchema<unknown, Float64Array> => savedNumbers({ length });
  const [each, table, any] = [
    numbers(series.length),
    numbers(series.length * size),
    savedNumbers({ width: 1 }),
  ];
  const positive = v.pipe(v.number(), v.gtValue(0));
  const assets = v.object({
    responses: numbers(width * size),
    regimes: v.object({
      initial: any,
      transition: any,
      emissions: v.array(v.object({ coefficients: numbers(width), scatter: numbers(width * width) })),
      nu: v.null(),
    }),
    doubt: numbers(width * width),
    converged: v.boolean(),
  });
  return v.pipe(
    v.object({
      stepsAYear: positive,
      rows: positive,
      macro: v.object({
        floors: each,
        loadings: table,
        means: each,
        speeds: each,
        speedErrors: each,
        reversion: table,
        momentum: each,
        shocks: numbers(size * size),
      }),
      assets: width > 0 ? assets : v.null(),
      levels: each,
      previous: each,
      filtered: any,
    }),
    v.check(({ assets, filtered: { length } }) => {
      const { initial, emissions, transition } = assets?.regimes ?? {};
      return (
        !assets ||
        (initial?.length === length && emissions?.length === length && transition?.length === length ** 2)
      );
    }, 'expected one value a regime'),
  );
}
