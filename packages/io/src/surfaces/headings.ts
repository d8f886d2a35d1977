import type { SurfacePoint } from '@esg/core';
import { fold } from '../cells/words.js';
import { tenorOf } from '../rates/tenors.js';

export type Place = Omit<SurfacePoint, 'underlying'>;

/**
 * Matches a strike that is given as a delta, as in `25D`, `25 delta`, `10DP` or `RR25`. Such strikes are not
 * read.
 */
const BY_DELTA = /delta|δ|\d ?d[cp]\b|\b(10|25|35)[cp]\b|(\b|\d)(rr|bf)(\b|\d)/;
/**
 * The range of strikes, as fractions of the spot. A number outside it is something else, such as the 500 in
 * the name of an index.
 */
const [LOWEST_STRIKE, HIGHEST_STRIKE] = [0.2, 3];

/** The tenor and the strike in a heading: `IV_3M_95`, `3M 95%`, `1Y ATM`, `3MTH_IMPVOL_97.5%MNY_DF`, `6M 1.05`. */
export function placeOf(heading: string): Place | null {
  const text = spaced(heading);
  if (BY_DELTA.test(text)) return null;
  const tenors = tenorsIn(text);
  if (tenors.length !== 1) return null;
  const [{ 0: word, index }] = tenors;
  // A number before the tenor may belong to the name of an index, as in FTSE 100, unless it is marked as a strike.
  const before = text
    .slice(0, index)
    .replace(/\b(?!iv|vol|strike|moneyness)\p{L}{3,} \d+\b(?![.,]\d| ?%)/gu, '');
  const strike = strikeIn(text.slice(index + word.length)) ?? strikeIn(before);
  return strike === null ? null : { tenor: tenorOf(word) as number, strike };
}

export function hasTenor(heading: string): boolean {
  return tenorsIn(spaced(heading)).length > 0;
}

const spaced = (heading: string): string => fold(heading.slice(0, 200)).replaceAll('_', ' ');

function tenorsIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(/(?:\d+y ?(?=\d+m\b))?\d+(?:[.,]\d+)?[ -]?\p{L}+/gu)].filter(
    ([word]) => tenorOf(word) !== null,
  );
}

function strikeIn(text: string): number | null {
  const isAtTheMoney = /\batm|at.the.money/.test(text);
  const offset = /\batm ?([+-]) ?(\d+(?:[.,]\d+)?)/.exec(text);
  const sizeOf = (digits: string): number => Number(digits.replace(',', '.'));
  if (offset) return (100 + (offset[1] === '+' ? 1 : -1) * sizeOf(offset[2])) / 100;
  if (isAtTheMoney) return 1;
  const strikes = [...text.matchAll(/(?<![\d.,])(?<!\p{L}\p{L})(\d+(?:[.,]\d+)?)( ?%)?/gu)]
    .map(([, digits, sign]) => {
      // A plain 2 is more often the suffix of a repeated heading than a strike of twice the spot.
      const isShare = !sign && sizeOf(digits) <= HIGHEST_STRIKE && /[.,]|^1$/.test(digits);
      return isShare ? sizeOf(digits) : Number((sizeOf(digits) / 100).toFixed(6));
    })
    .filter((strike) => strike >= LOWEST_STRIKE && strike <= HIGHEST_STRIKE);
  return strikes.length === 1 ? strikes[0] : null;
}
