import type { SurfacePoint } from '@esg/core';
import { fold } from '../cells/words.js';
import { tenorOf } from '../rates/tenors.js';

export type Place = Omit<SurfacePoint, 'underlying'>;

/** A strike that is given by its delta, as in `25D`, `25 delta`, `10DP` or `RR25`, is no share of the spot. */
const BY_DELTA = /delta|Δ|δ|\d ?d[cp]\b|(\b|\d)(rr|bf)(\b|\d)/;
/** As shares of the spot. A number outside them is something else, such as the 500 of an index's name. */
const [LOWEST_STRIKE, HIGHEST_STRIKE] = [0.2, 3];

/** The tenor and the strike in a heading: `IV_3M_95`, `3M 95%`, `1Y ATM`, `3MTH_IMPVOL_97.5%MNY_DF`, `6M 1.05`. */
export function placeOf(heading: string): Place | null {
  const text = fold(heading.slice(0, 200)).replaceAll('_', ' ');
  if (BY_DELTA.test(text)) return null;
  const tenors = [...text.matchAll(/(?:\d+y ?(?=\d+m\b))?\d+(?:[.,]\d+)?[ -]?\p{L}+/gu)].filter(
    ([word]) => tenorOf(word) !== null,
  );
  if (tenors.length !== 1) return null;
  const [{ 0: word, index }] = tenors;
  // The strike is sought after the tenor first, since the name of an index before it may hold a number.
  const strike = strikeIn(text.slice(index + word.length)) ?? strikeIn(text.slice(0, index));
  return strike === null ? null : { tenor: tenorOf(word) as number, strike };
}

function strikeIn(text: string): number | null {
  const isAtTheMoney = /\batm|at.the.money/.test(text);
  const offset = /\batm ?([+-]) ?(\d+(?:[.,]\d+)?)/.exec(text);
  const sizeOf = (digits: string): number => Number(digits.replace(',', '.'));
  if (offset) return (100 + (offset[1] === '+' ? 1 : -1) * sizeOf(offset[2])) / 100;
  if (isAtTheMoney) return 1;
  const strikes = [...text.matchAll(/(?<![\d.,])(?<!\p{L}\p{L})(\d+(?:[.,]\d+)?)( ?%)?/gu)]
    .map(([, digits, sign]) => {
      // A bare 2 more often counts a repeated heading than it doubles the spot.
      const isShare = !sign && sizeOf(digits) <= HIGHEST_STRIKE && /[.,]|^1$/.test(digits);
      return isShare ? sizeOf(digits) : Number((sizeOf(digits) / 100).toFixed(6));
    })
    .filter((strike) => strike >= LOWEST_STRIKE && strike <= HIGHEST_STRIKE);
  return strikes.length === 1 ? strikes[0] : null;
}
