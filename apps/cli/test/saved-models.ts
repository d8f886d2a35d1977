// What `pnpm fixtures` records and saved-files.test.ts replays.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type FittedModel, forecastRisk, type MarketData, type Model, sliceRows } from '@esg/core';
import { readMarketData } from '@esg/io';

const PACKAGES = fileURLToPath(new URL('../../../packages', import.meta.url));
const MARKET = fileURLToPath(new URL('fixtures/market.csv', import.meta.url));
const ECONOMY = fileURLToPath(new URL('fixtures/economy.csv', import.meta.url));
const NEW_ROWS = 5;

/** A family's fixtures lie in its own folder, so that a new family is still one folder. */
export function fixtureFolder(family: string): string {
  const home = readdirSync(PACKAGES)
    .map((name) => join(PACKAGES, name, 'src', family))
    .find((folder) => existsSync(join(folder, `${family}.ts`)));
  if (!home) throw new Error(`No package has src/${family}/${family}.ts. Name a family's folder after it.`);
  return join(home, 'fixtures');
}

/**
 * Synthetic data: the rows to fit, and the rows that follow. A long-term model gets monthly rows, with
 * inflation and yields.
 */
export async function fixtureMarket(
  assets: readonly string[],
  { longTerm }: Model,
): Promise<[past: MarketData, later: MarketData]> {
  const data = longTerm
    ? await readMarketData(ECONOMY, { rates: ['3M', '2Y', '5Y', '10Y'], inflation: 'CPI' })
    : await readMarketData(MARKET, { assets: [...assets], conditions: ['VIX'] });
  return [sliceRows(data, 0, data.rows - NEW_ROWS), sliceRows(data, data.rows - NEW_ROWS)];
}

/** The numbers that a saved model must give in every later version. */
export async function numbersOf(fitted: FittedModel): Promise<Record<string, number[]>> {
  const [, later] = await fixtureMarket(fitted.assets, fitted.model);
  const simulate = (model: FittedModel): number[] => [
    ...model.simulate({ horizon: 3, paths: 4, seed: 1 }).returns,
  ];
  const [risk] = forecastRisk(fitted, { levels: [0.95], paths: 200, seed: 1 });
  return {
    returns: simulate(fitted),
    returnsAfterUpdate: simulate(fitted.update(later)),
    varAndEs: [risk.var, risk.es],
  };
}
