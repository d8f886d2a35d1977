import { createMarketData, EsgError, type MarketData } from '@esg/core';
import { isoDate } from '../cells/dates.js';
import type { Aligned, Alignment } from './align.js';
import { requirePositivePrices } from './checks.js';

/** Aligned rows as market data. */
export function assemble({ panel, frequency }: Aligned, { assets, arePrices }: Alignment): MarketData {
  requirePositivePrices(panel, assets, arePrices);
  const named = panel.names.map((name, i) => [name, panel.columns[i]] as const);
  const data = createMarketData({
    [arePrices ? 'prices' : 'returns']: new Map(named.slice(0, assets)),
    conditions: new Map(named.slice(assets)),
    dates: panel.isDated ? Array.from(panel.days, isoDate) : null,
    frequency,
  });
  if (data.returns.includes(Infinity) || data.returns.includes(-Infinity))
    throw new EsgError(
      'INVALID_DATA',
      'Some prices are too far apart for a return to be computed. Check the data for wrong exponents.',
    );
  return data;
}
