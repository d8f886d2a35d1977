// `pnpm --filter @esg/cli preset:us`: estimates economy:preset=us anew from us-monthly.csv under ESG_SHARED_DIR.
import { writeFileSync } from 'node:fs';
import { economy } from '@esg/classical';
import { sharedPath } from '@esg/dev';
import { readMarketData } from '@esg/io';

const OUT = new URL('../../../packages/classical/src/economy/preset-us.ts', import.meta.url);

const data = await readMarketData(sharedPath('data/us-monthly.csv'), {
  assets: ['equity_tr'],
  rates: ['tbill_3m', 'yield_10y'],
  inflation: 'cpi',
  from: '1954-01-01',
});
const fitted = await economy().fit({ ...data, assets: ['equity', 'cpi', '3M', '10Y'] });
const { assets, factors, conditions, dataRange, lastPrices, historyVolatilities, historyMeans, state } =
  fitted.toJSON();
const levels = [100, 100, ...(lastPrices ?? []).slice(2)];
const preset = {
  assets,
  factors,
  conditions,
  dataRange,
  lastPrices: levels,
  historyVolatilities,
  historyMeans,
  state,
};
const rounded = JSON.stringify(preset, (_, value) =>
  typeof value === 'number' ? Number(value.toPrecision(7)) : value,
);
writeFileSync(
  OUT,
  `// Written by apps/cli/scripts/us-preset.ts: economy at its defaults, on US months from ${dataRange.start} to ${dataRange.end}.
// The series are the total return of large stocks (Goyal and Welch), the CPI, and the 3-month and 10-year Treasury yields.
import type { CarriedFit } from '@esg/core/authoring';

export const US_PRESET: CarriedFit = ${rounded};
`,
);
