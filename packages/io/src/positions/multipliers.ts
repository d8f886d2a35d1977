// This file infers a multiplier from a row's quantity, price and value.
import type { Instrument } from '@esg/core/internal';

/** The relative tolerance for the rounding of prices and values. */
const ROUNDING = 0.005;
/** The relative tolerance for a bond, whose value may include up to a year of accrued interest. */
const ACCRUED = 0.12;

/**
 * The multiplier that `ratio` implies, where `ratio` is value / (quantity × price). Only a round number is
 * accepted, because any other may be an exchange rate or a mistake.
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
  // The price of an option is small, so its relative rounding error is larger.
  if (fields.strike) return nearest([100, 1, 10, 1000, 50, 25, 20, 5, 250, 500], 0.1);
  return ratio >= 0.1
    ? nearest(
        [2, 3].map((digits) => Number(ratio.toPrecision(digits))),
        ROUNDING / 5,
      )
    : undefined;
}
