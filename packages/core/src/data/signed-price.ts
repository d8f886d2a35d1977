import { EsgError, quote } from '../errors.js';
import { type FactorList, isSignedPrice } from './factors.js';

/**
 * What a stated move of a factor is multiplied by. People state a signed price's move as a share of its level, as for
 * any price. The level's size is taken, so that a negative move is a fall even below zero. Other factors have 1.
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
