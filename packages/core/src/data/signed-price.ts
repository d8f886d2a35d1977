import { EsgError, quote } from '../errors.js';

/**
 * What a relative move of a signed price is a share of. It is the size of the level, so that a negative move is a fall
 * even below zero.
 */
export function sizeOfSignedPrice(name: string, level: number | undefined): number {
  if (level) return Math.abs(level);
  throw new EsgError(
    'UNSUPPORTED',
    `A move of ${quote(name)} is a share of its last price, which is ${level === 0 ? 'zero' : 'not known'}. Give prices that end on a day when it is not zero.`,
  );
}
