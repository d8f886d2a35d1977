import { mean } from '@esg/core/authoring';
import * as v from 'valibot';

/** An AR(1) about a long-run level. */
export interface Reversion {
  readonly level: number;
  /** The share of a deviation that remains one step later. */
  readonly persistence: number;
}

export const reversionSchema: v.GenericSchema<unknown, Reversion> = v.object({
  level: v.number(),
  persistence: v.number(),
});

/** Uses the Yule-Walker estimate, which is always stationary. A negative estimate is set to 0. */
export function fitReversion(values: Float64Array): Reversion {
  const level = mean(values);
  let squares = 0;
  let products = 0;
  values.forEach((value, t) => {
    squares += (value - level) ** 2;
    if (t > 0) products += (value - level) * (values[t - 1] - level);
  });
  return { level, persistence: products > 0 ? products / squares : 0 };
}

export function revert({ level, persistence }: Reversion, value: number): number {
  return level + persistence * (value - level);
}
