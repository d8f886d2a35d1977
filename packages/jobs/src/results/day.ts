// Converts the results of a daily risk run to JSON.
import type { WalkForward } from '@esg/backtest';
import type { CheckedLimit, GroupRisk, RelativeRisk, RiskAssessment, RiskChange, TailRisk } from '@esg/core';
import type * as v from 'valibot';
import type { Draft } from '../job.js';
import type { dayResult } from './forecasts.js';

export interface Day {
  /**
   * The net asset value that percentages refer to. Null for weights, and for a book whose net value is small
   * compared with its positions.
   */
  readonly nav: number | null;
  readonly relative?: RelativeRisk;
  readonly afterTrade?: RiskAssessment;
  readonly change?: RiskChange;
  readonly backtest?: WalkForward;
  readonly limits?: readonly CheckedLimit[];
}

/** For each level, the forecasts whose VaR was exceeded. */
export function overshootingsOf({ models: [{ levels }], realized }: WalkForward): number[][] {
  return levels.map((level) => [...realized.keys()].filter((day) => realized[day] < -level.var[day]));
}

export function dayJson(assessment: RiskAssessment, day: Day): Draft<v.InferOutput<typeof dayResult>> {
  const { nav, relative, afterTrade, change, backtest, limits } = day;
  const withShares = <Risk extends TailRisk>(risk: readonly Risk[]): Risk[] =>
    risk.map((one) => (nav === null ? one : { ...one, varShare: one.var / nav, esShare: one.es / nav }));
  const ofGroups = ({ groups }: RiskAssessment): GroupRisk[] | undefined =>
    groups?.map((group) => ({ ...group, risk: withShares(group.risk) }));
  return {
    nav,
    risk: withShares(assessment.risk),
    groups: ofGroups(assessment),
    relative: relative && { trackingError: relative.trackingError, risk: withShares(relative.risk) },
    afterTrade: afterTrade && {
      value: afterTrade.value,
      risk: withShares(afterTrade.risk),
      groups: ofGroups(afterTrade),
    },
    change,
    backtest: backtest && {
      forecasts: backtest.rows.length,
      start: backtest.dates?.[0] ?? null,
      end: backtest.dates?.at(-1) ?? null,
      levels: overshootingsOf(backtest).map((days, at) => {
        const level = backtest.settings.levels[at];
        const dates = days.flatMap((one) => backtest.dates?.[one] ?? []);
        return { level, overshootings: days.length, expected: (1 - level) * backtest.rows.length, dates };
      }),
    },
    limits,
  };
}
