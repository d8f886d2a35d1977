import { EsgError, quote, quoteList } from '../errors.js';
import { factorsField } from './factors.js';
import type { MarketData } from './market-data.js';

/** Rows from `start` up to but not including `end`. The result shares memory with `data`. */
export function sliceRows(data: MarketData, start: number, end: number = data.rows): MarketData {
  if (!(Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= data.rows)) {
    throw new EsgError('INVALID_OPTION', `Rows ${start} to ${end} are not a range within 0 to ${data.rows}.`);
  }
  const cut = (values: Float64Array, width: number): Float64Array =>
    values.subarray(start * width, end * width);
  return Object.freeze({
    ...data,
    rows: end - start,
    returns: cut(data.returns, data.assets.length),
    conditionValues: cut(data.conditionValues, data.conditions.length),
    prices: data.prices && cut(data.prices, data.assets.length),
    ...(data.ranges && { ranges: cut(data.ranges, data.assets.length) }),
    dates: data.dates?.slice(start, end) ?? null,
    previousDate: start === 0 ? data.previousDate : (data.dates?.[start - 1] ?? null),
  });
}

/** The named assets and conditions, in the order given. A list that is left out stays as it is. */
export function selectColumns(
  data: MarketData,
  names: { readonly assets?: readonly string[]; readonly conditions?: readonly string[] },
): MarketData {
  const { assets = data.assets, conditions = data.conditions } = names;
  const { factors, ranges, conditionRoles, ...rest } = data;
  const same = assets === data.assets;
  return Object.freeze({
    ...rest,
    ...factorsField(
      same ? factors : factors && assets.map((name) => factors[indexOfName(data.assets, name, 'asset')]),
    ),
    ...(conditionRoles && {
      conditionRoles: conditions.map(
        (name) => conditionRoles[indexOfName(data.conditions, name, 'condition')],
      ),
    }),
    ...(ranges && { ranges: pick(ranges, data.assets, assets, 'asset') }),
    assets,
    conditions,
    returns: pick(data.returns, data.assets, assets, 'asset'),
    conditionValues: pick(data.conditionValues, data.conditions, conditions, 'condition'),
    prices: data.prices && pick(data.prices, data.assets, assets, 'asset'),
  });
}

/** A copy of one asset's log returns. */
export function assetReturns(data: MarketData, asset: string): Float64Array {
  return column(data.returns, data.assets.length, indexOfName(data.assets, asset, 'asset'));
}

/** A copy of one condition's levels. */
export function conditionLevels(data: MarketData, condition: string): Float64Array {
  return column(
    data.conditionValues,
    data.conditions.length,
    indexOfName(data.conditions, condition, 'condition'),
  );
}

/** A copy of one column of a row-major table. */
export function column(table: Float64Array, width: number, index: number): Float64Array {
  const values = new Float64Array(table.length / width);
  for (let row = 0; row < values.length; row++) values[row] = table[row * width + index];
  return values;
}

function indexOfName(names: readonly string[], name: string, kind: string): number {
  const index = names.indexOf(name);
  if (index >= 0) return index;
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `The data have no ${kind} ${quote(name)}. Their ${kind}s: ${quoteList(names)}.`,
  );
}

function pick(
  table: Float64Array,
  names: readonly string[],
  wanted: readonly string[],
  kind: string,
): Float64Array {
  if (wanted.length === names.length && wanted.every((name, i) => name === names[i])) return table;
  if (new Set(wanted).size < wanted.length) {
    throw new EsgError('INVALID_OPTION', `Name each ${kind} once; got ${quoteList(wanted)}.`);
  }
  const indices = wanted.map((name) => indexOfName(names, name, kind));
  const rows = table.length / names.length;
  const picked = new Float64Array(rows * indices.length);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < indices.length; i++)
      picked[row * indices.length + i] = table[row * names.length + indices[i]];
  }
  return picked;
}
