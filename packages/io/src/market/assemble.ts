import { createMarketData, EsgError, type MarketData } from '@esg/core';
import { isoDate } from '../cells/dates.js';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { type CompletedTenor, completeCurves, reportGaps, tenorChanges } from '../rates/complete-curves.js';
import { usualStep } from '../table/sample.js';
import { type Aligned, align } from './align.js';
import { requirePositivePrices } from './checks.js';
import type { Panel } from './panel.js';
import type { Roles } from './roles.js';

export interface AlignedFactors extends Aligned {
  /** The completed tenors, by column of the panel. */
  readonly tenors: ReadonlyMap<number, CompletedTenor>;
}

/** Fills the gaps in the curves of a joined panel, and reduces the panel to the rows that are used. */
export function alignFactors(
  joined: Panel,
  roles: Roles,
  options: ReadOptions,
  findings: Findings,
): AlignedFactors {
  const width = roles.movements.length;
  const tenors = new Map([...completeCurves(joined, roles.curves)].filter(([column]) => column < width));
  // A month or a week of prices may end on a day when the bond market is closed.
  const isSlow =
    tenors.size > 0 &&
    roles.prices > 0 &&
    usualStep(joined.days.filter((_, row) => !Number.isNaN(joined.columns[0][row]))) >= 5;
  const columns = joined.columns.slice(0, width).map((column, i) => {
    const levels = tenors.get(i)?.levels;
    return levels && isSlow ? overLongWeekends(levels, joined.days) : (levels ?? column);
  });
  const aligned = align(
    { ...joined, names: joined.names.slice(0, width), columns },
    { ...roles, ...findings, options },
  );
  reportGaps(joined, tenors, aligned.rows, findings);
  return { ...aligned, tenors };
}

/** The days from the Thursday before Easter to Easter Monday. */
const LONG_WEEKEND = 4;

function overLongWeekends(levels: Float64Array, days: Int32Array): Float64Array {
  let quoted = 0;
  return levels.map((level, row) => {
    if (!Number.isNaN(level)) quoted = row;
    return days[row] - days[quoted] <= LONG_WEEKEND ? levels[quoted] : level;
  });
}

/** Converts aligned rows to market data. */
export function assemble(
  { panel, frequency, rows, tenors, carried }: AlignedFactors,
  { prices, factors, conditionRoles, arePrices }: Roles,
  options: ReadOptions,
): MarketData {
  requirePositivePrices(panel, prices, arePrices);
  const named = panel.names.map((name, i) => [name, panel.columns[i]] as const);
  const data = createMarketData({
    [arePrices ? 'prices' : 'returns']: new Map(named.slice(0, factors.length)),
    conditions: new Map(named.slice(factors.length)),
    factors: new Map(factors.map((factor, i) => [panel.names[i], factor])),
    lateStarts: options.lateStarts || options.missing === 'backfill',
    dates: panel.isDated ? Array.from(panel.days, isoDate) : null,
    frequency,
  });
  for (const [column, tenor] of tenors)
    for (const [row, change] of tenorChanges(tenor, rows).entries())
      data.returns[row * factors.length + column] = change;
  if (data.returns.includes(Infinity) || data.returns.includes(-Infinity))
    throw new EsgError(
      'INVALID_DATA',
      'Some prices are too far apart for a return to be computed. Check the data for wrong exponents.',
    );
  return Object.freeze({
    ...data,
    ...(conditionRoles.length > 0 && { conditionRoles }),
    ...(carried.length > 0 && { carried }),
  });
}
