import { mean } from '@esg/core/authoring';
import { fz0, pinball } from '@esg/eval';
import {
  conditionalCoverageTest,
  firstFailureTest,
  independenceTest,
  kupiecTest,
  type TrafficLight,
  trafficLight,
} from './coverage.js';
import { type DurationTest, durationTest } from './duration.js';
import { dynamicQuantileTest } from './dynamic-quantile.js';
import { findHits } from './hits.js';
import { type ShortfallTests, shortfallTests } from './shortfall.js';
import type { TestResult } from './test-result.js';

const BASEL_DAYS = 250;

/** The forecasts of each day at one confidence level, as positive losses. */
export interface LevelForecasts {
  readonly level: number;
  readonly var: readonly number[];
  /** Null for a VaR series that came without an ES. */
  readonly es: readonly number[] | null;
}

/** Forecasts at one level with all their tests and mean scores. */
export interface LevelBacktest extends LevelForecasts {
  /** Where in the series the loss exceeded the VaR, counted from 0. */
  readonly hits: readonly number[];
  readonly exceedances: number;
  readonly expectedExceedances: number;
  readonly kupiec: TestResult;
  readonly independence: TestResult;
  /** Conditional coverage: the share of hits and their independence together. */
  readonly christoffersen: TestResult;
  readonly firstFailure: TestResult;
  readonly duration: DurationTest;
  readonly dynamicQuantile: TestResult;
  /** The traffic light over all days. */
  readonly trafficLight: TrafficLight;
  /** The traffic light over the last 250 days, or over all days if there are fewer. */
  readonly recentTrafficLight: TrafficLight;
  /** The tests of the ES. Null without an ES. */
  readonly shortfall: ShortfallTests | null;
  /** The mean pinball loss, in the units of the P&L. Lower is better. */
  readonly pinball: number;
  /** The mean FZ0 score. Lower is better. Null unless the ES is above zero on every day. */
  readonly fz0: number | null;
}

export function testLevel(pnl: readonly number[], forecasts: LevelForecasts, seed: number): LevelBacktest {
  const { level, es } = forecasts;
  const hits = findHits(pnl, forecasts.var, level);
  const jointLosses = fz0Losses(pnl, forecasts);
  return {
    ...forecasts,
    hits: Array.from(hits.days),
    exceedances: hits.days.length,
    expectedExceedances: pnl.length * hits.rate,
    kupiec: kupiecTest(hits),
    independence: independenceTest(hits, seed),
    christoffersen: conditionalCoverageTest(hits, seed),
    firstFailure: firstFailureTest(hits),
    duration: durationTest(hits, seed),
    dynamicQuantile: dynamicQuantileTest(hits, forecasts.var, seed),
    trafficLight: trafficLight(hits, pnl.length),
    recentTrafficLight: trafficLight(hits, Math.min(BASEL_DAYS, pnl.length)),
    shortfall: es && shortfallTests({ pnl, var: forecasts.var, es }, hits, seed),
    pinball: mean(pinballLosses(pnl, forecasts)),
    fz0: jointLosses && mean(jointLosses),
  };
}

export function pinballLosses(pnl: readonly number[], forecasts: LevelForecasts): number[] {
  return pnl.map((value, day) => pinball(value, { var: forecasts.var[day], level: forecasts.level }));
}

export function fz0Losses(pnl: readonly number[], forecasts: LevelForecasts): number[] | null {
  const { es, level } = forecasts;
  if (!es?.every((value) => value > 0)) return null;
  return pnl.map((value, day) => fz0(value, { var: forecasts.var[day], es: es[day], level }));
}
