import { assetReturns, EsgError, type MarketData } from '@esg/core';
import { column, kindOf, mean, roleOf, variance, warning } from '@esg/core/authoring';
import { conditionRoleOf } from '@esg/core/internal';
import { archLm, moments } from '@esg/eval';
import type * as v from 'valibot';
import { BOOK_FIELDS, type Book, bookIn, openBook } from '../inputs/book.js';
import { DATA_FIELDS, hasData, inspectData } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { PRINTING } from '../request/common.js';
import { inspectResult } from '../results/history.js';
import type { Session } from '../session.js';
import { inspectPositions } from './inspect-positions.js';

type AssetSummary = v.InferOutput<typeof inspectResult>['assets'][number];

const POSITION_FIELDS = {
  positions: { ...BOOK_FIELDS.positions, conflicts: [] },
  base: BOOK_FIELDS.base,
  proxy: { ...BOOK_FIELDS.proxy, conflicts: [] },
};

const NO_DATA: v.InferOutput<typeof inspectResult> = {
  ...{ observations: 0, start: null, end: null, frequency: 'daily' },
  ...{
    assets: [],
    conditions: [],
    conditionRoles: [],
    decisions: [],
    suspects: [],
    warnings: [],
    warningDetails: [],
  },
};

export const inspect = defineJob({
  name: 'inspect',
  description:
    'Shows how a file was read, a small chart of each series, the statistics of its log returns or changes, and any values that look wrong. With positions, it shows how each row was read and which histories it needs.',
  fields: { ...DATA_FIELDS, ...POSITION_FIELDS, ...PRINTING },
  result: inspectResult,
  async run(settings, session) {
    const book = await openBook(settings, session);
    const { file, portfolio } = book;
    const read = file?.statement.decisions ?? [];
    if (file && !hasData(settings)) {
      const held = inspectPositions(file, { base: portfolio.base, asOf: settings.to }, session);
      return {
        result: { ...NO_DATA, ...held, decisions: [...read] },
        details: { data: null, decisions: read },
      };
    }
    const { data, decisions: ofData, suspects } = await inspectData(settings, session);
    const decisions = [...ofData, ...read];
    const held = file && {
      ...inspectPositions(file, { base: portfolio.base, asOf: data.dates?.at(-1) }, session),
      ...totalsIn(book, data, session),
    };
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
        ...held,
      },
      details: { data: data as MarketData | null, decisions: decisions as readonly string[] },
    };
  },
});

/** Users inspect a book to find out what it lacks, so an error in its valuation is only a warning here. */
function totalsIn(
  book: Book,
  data: MarketData,
  session: Session,
): { statedTotal?: number; computedTotal?: number } {
  try {
    const { totals } = bookIn(book, data, session);
    return totals ? { statedTotal: totals.stated, computedTotal: totals.computed } : {};
  } catch (error) {
    if (!(error instanceof EsgError)) throw error;
    session.warn(warning('BOOK_NOT_VALUED', error.message, 'severe'));
    return {};
  }
}

/** An asset's levels from the close before its first return. For a file of returns, the value of 1 invested. */
export function levelHistoryOf(data: MarketData, asset: number): number[] {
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
  const levels = data.prices && levelHistoryOf(data, data.assets.indexOf(name));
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

/** Users inspect data to find a constant or short series, so such a series gives null and not an error. */
function ifDefined<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof EsgError && ['CONSTANT_SERIES', 'INSUFFICIENT_DATA'].includes(error.code))
      return null;
    throw error;
  }
}
