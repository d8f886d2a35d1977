import { EsgError, quote } from '../errors.js';
import type { MarketData } from './market-data.js';

/** The data's dates for a message, with a leading space; empty for undated data. */
export function describeSpan({ dates }: MarketData): string {
  return dates?.length ? ` from ${dates[0]} to ${dates.at(-1)}` : '';
}

/** Whether all known returns of an asset are the same. */
export function isConstant({ returns, assets: { length: width } }: MarketData, asset: number): boolean {
  const last = returns[returns.length - width + asset];
  // A price that grows at a fixed rate has returns that differ by rounding alone.
  const tolerance = 1e-9 * Math.abs(last);
  for (let at = asset; at < returns.length; at += width)
    if (Math.abs(returns[at] - last) > tolerance) return false;
  return true;
}

/** Refuses data in which some asset's returns are all the same, unless it is one of `except`. */
export function requireVarying(data: MarketData, except: readonly string[] = []): void {
  const asset = data.assets.find((name, index) => isConstant(data, index) && !except.includes(name));
  if (asset === undefined) return;
  throw new EsgError(
    'CONSTANT_SERIES',
    `${quote(asset)} is constant: all ${data.rows} of its returns${describeSpan(data)} are the same, so there is no ` +
      'risk to model. Leave it out of the assets, or choose dates on which it moves.',
  );
}
