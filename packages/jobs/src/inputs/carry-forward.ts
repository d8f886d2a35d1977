// A statement's prices are those of its own day. What they imply is carried to the data's last day.
import type { MarketState, Position, Warning } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { findFactor, freezeBook } from '@esg/core/internal';
import type { StatementDay } from './statement-day.js';

/** A priced bond keeps the spread, and a priced option the volatility, that it had on the statement's day. */
export function carriedForward(
  positions: readonly Position[],
  base: string | undefined,
  day: StatementDay,
  today: MarketState,
): { positions: readonly Position[]; warnings: Warning[] } {
  if (day.isToday || positions.every(({ maturity }) => maturity === undefined))
    return { positions, warnings: [] };
  const frozen = freezeBook({ positions, base }, day.market).positions ?? [];
  const ended: string[] = [];
  const carried = positions.map((position, i): Position => {
    const { name, type, maturity = '', price, proxy, currency, tags, row } = position;
    const { quantity, volatility, spread, priceAdjustment } = frozen[i];
    const payoff =
      /^\d{4}-/.test(maturity) && maturity <= (today.asOf ?? '') && !proxy
        ? payoffOf(position, day.on(maturity))
        : undefined;
    if (payoff !== undefined) {
      ended.push(name ?? `${type} ${maturity}`);
      return {
        name,
        type: 'cash',
        quantity: payoff * (quantity ?? 0) * (position.multiplier ?? 1),
        currency,
        tags,
        row,
      };
    }
    return price === undefined || proxy
      ? position
      : { ...position, price: undefined, volatility, spread, priceAdjustment };
  });
  const notes = [
    positions.some(({ price, proxy }) => price !== undefined && !proxy) &&
      warning(
        'PRICE_DAY_ASSUMED',
        `The file's prices are taken to be those of ${day.market.asOf ?? 'an earlier row'}. Bonds and options keep the spreads and the volatilities of that day.`,
        'info',
      ),
    ended.length > 0 &&
      warning(
        'ENDED_SINCE_STATEMENT',
        `Positions that have matured or expired since the statement are held as the cash that they paid: ${ended.length > 1 ? quoteList(ended) : quote(ended[0])}. A newer statement would show what happened to that cash.`,
      ),
  ];
  return { positions: carried, warnings: notes.filter((note) => note !== false) };
}

/** What one unit paid at its end; undefined for a contract whose file does not hold enough to know that. */
function payoffOf(
  { type, factor = '', strike, coupon, frequency }: Position,
  { assets, levels }: MarketState,
): number | undefined {
  if (type === 'bond' && typeof coupon === 'number') return 1 + coupon / 100 / (frequency || 2);
  if ((type !== 'call' && type !== 'put') || typeof strike !== 'number' || !levels) return undefined;
  return Math.max(0, (type === 'call' ? 1 : -1) * (levels[findFactor(assets, factor)] - strike));
}
