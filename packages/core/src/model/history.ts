// The date range and summary statistics that every fit records of its data.
import { firstKnownRows } from '../data/backfill.js';
import type { DataRange } from '../data/data-range.js';
import type { MarketData } from '../data/market-data.js';
import { column } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import type { FittedModel } from './contract.js';

export function dataRangeOf(data: MarketData, isBackfilled = true): DataRange {
  const { rows, frequency, dates, assets } = data;
  const end = dates?.at(-1) ?? null;
  const range = { start: dates?.[0] ?? null, fitEnd: end, end, fitRows: rows, rows, frequency };
  const steps = stepsAYear(data);
  const backfilled = firstKnownRows(data)
    .map((made, asset) => ({ asset: assets[asset], rows: made }))
    .filter((late) => late.rows > 0);
  return {
    ...range,
    ...(steps !== stepsAYear(range) && { stepsAYear: steps }),
    ...(isBackfilled && backfilled.length > 0 && { backfilled }),
  };
}

/** The historical statistics with which a forecast is later compared. */
export type History = Pick<FittedModel, 'historyVolatilities' | 'historyMeans' | 'conditionRanges'>;

export function historyOf(data: MarketData): History {
  const conditionRanges = data.conditions.map((_, at): [number, number] => {
    const levels = column(data.conditionValues, data.conditions.length, at);
    return [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
  });
  return { ...momentsOf(data), conditionRanges };
}

/** The mean and standard deviation of each series, from its own first row. */
function momentsOf(data: MarketData): Omit<History, 'conditionRanges'> {
  const { assets, returns, rows } = data;
  const [width, starts] = [assets.length, firstKnownRows(data)];
  const [sums, squares] = [new Float64Array(width), new Float64Array(width)];
  for (let row = 0, at = 0; row < rows; row++) {
    for (let asset = 0; asset < width; asset++, at++) {
      if (row < starts[asset]) continue;
      sums[asset] += returns[at];
      squares[asset] += returns[at] * returns[at];
    }
  }
  const historyMeans = Array.from(sums, (sum, asset) => sum / (rows - starts[asset]));
  const historyVolatilities = historyMeans.map((mean, asset) =>
    Math.sqrt(Math.max(0, squares[asset] / (rows - starts[asset]) - mean ** 2)),
  );
  return { historyVolatilities, historyMeans };
}
