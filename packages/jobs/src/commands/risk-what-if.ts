// The immediate effect of a shock or a given level on the book's value, before any forecast.
import { createValuer, type FittedModel, marketOf, type Portfolio } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { changeOf } from '@esg/core/internal';
import type { Current } from '../inputs/current-model.js';

export interface WhatIfEffect {
  readonly valueBefore: number;
  /** The immediate P&L. The VaR and the ES start after it, and so do not include it. */
  readonly pnl: number;
}

function levelsOf({ assets, lastPrices }: FittedModel): Record<string, number> {
  return Object.fromEntries(Array.from(lastPrices ?? [], (level, at) => [assets[at], level]));
}

/** A shock moves the market only. Strikes and coupons stay as they were set before the shock. */
export function bookAfterShock({ portfolio, unshocked, whatIf }: Current): Portfolio {
  return whatIf.shock && portfolio.positions ? { ...portfolio, termsAt: levelsOf(unshocked) } : portfolio;
}

/** Undefined where the what-if moves no factor of the book. */
export function effectOf({
  portfolio,
  fitted,
  unshocked,
  moves,
  whatIf: { shock, given = {} },
}: Current): WhatIfEffect | undefined {
  const market = marketOf(unshocked);
  const set = Object.entries(given).filter(([name]) => portfolio.positions && market.assets.includes(name));
  if (!shock && set.length === 0) return undefined;
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const before = createValuer(portfolio, market, 0);
  const valueBefore = sum(before.values);
  if (!(portfolio.positions && market.levels)) {
    const changes = Float64Array.from(market.assets, (name, at) => changeOf(kindOf(market, at), moves[name]));
    return { valueBefore, pnl: before.pnl(changes)[0] };
  }
  const valuedAt = {
    ...levelsOf(fitted),
    ...Object.fromEntries(set.map(([name, path]) => [name, [path].flat()[0]])),
  };
  return { valueBefore, pnl: sum(createValuer({ ...portfolio, valuedAt }, market, 0).values) - valueBefore };
}
