import { assetReturns, EsgError, type MarketData } from '@esg/core';
import { column, kindOf, mean, roleOf, variance } from '@esg/core/authoring';
import { conditionRoleOf } from '@esg/core/internal';
import { archLm, moments } from '@esg/eval';
import type * as v from 'valibot';
import { DATA_FIELDS, inspectData } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { PRINTING } from '../request/common.js';
import { inspectResult } from '../results/history.js';

type AssetSummary = v.InferOutput<typeof inspectResult>['assets'][number];

export const inspect = defineJob({
  name: 'inspect',
  description:
    "Shows how a file was read, each series' course, the statistics of its log returns or changes, and what looks wrong.",
  fields: { ...DATA_FIELDS, ...PRINTING },
  result: inspectResult,
  async run(settings, session) {
    const { data, decisions, suspects } = await inspectData(settings, session);
    const assets = data.assets.map((name) => summarize(data, name));
    const [start, end] = [data.dates?.[0] ?? null, data.dates?.at(-1) ?? null];
    const { rows: observations, conditions, frequency } = data;
    const conditionRoles = conditions.map((_, at) => conditionRoleOf(data, at));
    return {
      result: {
        observations,
        start,
        end,
        frequency,
        assets,
        conditions,
        conditionRoles,
        decisions,
        suspects,
      },
      details: { data, decisions },
    };
  },
});

/** An asset's levels from the close before its first return. For a file of returns, the value of 1 invested. */
export function courseOf(data: MarketData, asset: number): number[] {
  const [changes, levels] = [data.returns, data.prices].map(
    (values) => values && column(values, data.assets.length, asset),
  );
  const start = changes?.findIndex((change) => !Number.isNaN(change)) ?? 0;
  const moves = Array.from(changes ?? []).slice(start);
  if (!levels) {
    const values = [1];
    for (const move of moves) values.push(values[values.length - 1] * Math.exp(move));
    return values;
  }
  const first =
    kindOf(data, asset) === 'rate' ? levels[start] - moves[0] : levels[start] / Math.exp(moves[0]);
  return [Number(first.toPrecision(12)), ...levels.subarray(start)];
}

function summarize(data: MarketData, name: string): AssetSummary {
  const returns = assetReturns(data, name).filter((value) => !Number.isNaN(value));
  const kind = kindOf(data, data.assets.indexOf(name));
  const levels = data.prices && courseOf(data, data.assets.indexOf(name));
  const arch = ifDefined(() => archLm(returns));
  const shape = ifDefined(() => moments(returns)) ?? {
    mean: mean(returns),
    sd: returns.length > 1 ? Math.sqrt(variance(returns)) : null,
    skewness: null,
    excessKurtosis: null,
  };
  return {
    name,
    kind,
    role: roleOf(data, data.assets.indexOf(name)),
    observations: returns.length,
    first: levels?.[0] ?? null,
    last: levels?.at(-1) ?? null,
    ...shape,
    archLm: arch?.statistic ?? null,
    archP: arch?.pValue ?? null,
  };
}

/** Inspecting is how a user finds a constant or short series, so that must not end it. */
function ifDefined<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof EsgError && ['CONSTANT_SERIES', 'INSUFFICIENT_DATA'].includes(error.code))
      return null;
    throw error;
  }
}
