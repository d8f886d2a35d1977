// The multiplier that a row's quantity, price and value imply together.
import type { Instrument } from '@esg/core/internal';

/** A price is rounded, and so is a value. */
const ROUNDING = 0.005;
/** A bond's value may or may not include its accrued interest, of up to a year. */
const ACCRUED = 0.12;

/**
 * `ratio` is the value over the quantity times the price. Only a round number is taken for a multiplier, since any
 * other may be an exchange rate or a mistake.
 */
export function impliedMultiplier(
  { counts, isLinear, fields }: Instrument,
  ratio: number,
): number | undefined {
  const nearest = (candidates: readonly number[], share: number, of = ratio): number | undefined =>
    candidates.find((candidate) => Math.abs(of / candidate - 1) <= share);
  // A bond's price is per 100, and some brokers count bonds of 100 or of 1,000 each.
  if (counts === 'face') return fields.indexRatio ? undefined : nearest([1, 100, 1000], ACCRUED, 100 * ratio);
  // A share's price may be in pence, or per 100 of its face amount.
  if (isLinear) return nearest([1, 0.01, 10, 100, 1000], ROUNDING);
  // The price of an option is small, so its rounding weighs more.
  if (fields.strike) return nearest([100, 1, 10, 1000, 50, 25, 20, 5, 250, 500], 0.1);
  return ratio >= 0.1
    ? nearest(
        [2, 3].map((digits) => Number(ratio.toPrecision(digits))),
        ROUNDING / 5,
      )
    : undefined;
}
