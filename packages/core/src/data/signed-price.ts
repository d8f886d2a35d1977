import { EsgError, quote } from '../errors.js';
import { type FactorList, isSignedPrice } from './factors.js';

/**
 * The multiplier that converts a stated move of a factor to the factor's unit. Users state the move of a
 * signed price as a fraction of its level, as for any price. The multiplier is the absolute level, so that a
 * negative move is a fall even below zero. For other factors it is 1.
 */
export function unitOfMoves(list: FactorList, factor: number, levels: ArrayLike<number> | null): number {
  if (!isSignedPrice(list, factor)) return 1;
  const level = levels?.[factor];
  if (level) return Math.abs(level);
  throw new EsgError(
    'UNSUPPORTED',
    `A move of ${quote(list.assets[factor])} is a share of its last price, which is ${level === 0 ? 'zero' : 'not known'}. Give prices that end on a day when it is not zero.`,
  );
}
