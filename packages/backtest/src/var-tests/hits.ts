import type { RandomStream } from '@esg/core';

/** The days, counted from 0 and ascending, on which the loss exceeded the VaR. */
export type HitDays = ArrayLike<number>;

export interface Hits {
  readonly days: HitDays;
  readonly observations: number;
  /** The chance of a hit under a correct VaR: 1 - level. */
  readonly rate: number;
}

export function findHits(pnl: readonly number[], valueAtRisk: readonly number[], level: number): Hits {
  const days: number[] = [];
  for (let day = 0; day < pnl.length; day++) if (pnl[day] < -valueAtRisk[day]) days.push(day);
  // The rate is rounded because 1 - 0.95 is not 0.05 in floating point, and 250 hits in 5,000 days must match
  // it exactly.
  return { days, observations: pnl.length, rate: Number((1 - level).toPrecision(12)) };
}

/**
 * Simulates the hits of a correct VaR. It draws the gaps between them, so its cost grows with the hits and
 * not the days.
 */
export function drawHits({ observations, rate }: Hits, random: RandomStream): number[] {
  const days: number[] = [];
  const logMiss = Math.log1p(-rate);
  for (let day = -1; ; ) {
    day += 1 + Math.floor(Math.log(random.uniform()) / logMiss);
    if (day >= observations) return days;
    days.push(day);
  }
}

/**
 * Places the observed number of hits on random days. This is the null hypothesis of independence, at any
 * rate.
 */
export function hitShuffler({ days, observations }: Hits): (random: RandomStream) => HitDays {
  const pool = Int32Array.from({ length: observations }, (_, day) => day);
  return (random) => {
    for (let i = 0; i < days.length; i++) {
      const other = i + random.below(observations - i);
      const day = pool[other];
      pool[other] = pool[i];
      pool[i] = day;
    }
    return pool.subarray(0, days.length).sort();
  };
}
