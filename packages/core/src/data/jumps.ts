import { quote } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { kindOf } from './factors.js';
import { describeRow, type MarketData } from './market-data.js';

/**
 * No traded price moves by this factor in a day, and hardly any in a month. A mix of pence and pounds gives
 * 100.
 */
const LARGEST_FACTOR = 30;

/** Warns of price jumps that are probably a change of unit or a bad quote, and names the largest. */
export function jumpWarnings(data: MarketData): Warning[] {
  const { assets, returns, dates } = data;
  let [worst, size, count] = [-1, 0, 0];
  const limit = Math.log(LARGEST_FACTOR);
  for (let at = 0; at < returns.length; at++) {
    const change = Math.abs(returns[at]);
    if (!(change > limit) || kindOf(data, at % assets.length) !== 'price') continue;
    count++;
    if (change > size) [worst, size] = [at, change];
  }
  if (worst < 0) return [];
  const place = describeRow(dates, Math.floor(worst / assets.length));
  const message =
    `${quote(assets[worst % assets.length])} ${returns[worst] > 0 ? 'rises' : 'falls'} by a factor of ${Number(Math.exp(size).toPrecision(3))} ${place}` +
    `${count > 1 ? `, and the data have ${count} such jumps` : ''}. ` +
    (data.prices
      ? 'Check for a change of unit, a split or a bad quote.'
      : 'Check that the returns are decimals, and not percent.');
  return [warning('PRICE_JUMP', message, 'severe')];
}
