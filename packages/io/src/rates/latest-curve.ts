import { EsgError, type MarketState } from '@esg/core';
import { isoDate } from '../cells/dates.js';
import { raise, withFindings } from '../findings.js';
import { dayRange, outerJoin, requireReadable } from '../market/panel.js';
import type { ReadOptions } from '../options.js';
import { loadCurves } from './load-curves.js';

/**
 * Reads the latest curve, which is the tenors of `curves` that are quoted on the last day up to `to`. One row
 * is enough.
 */
export function parseLatestCurve(options: ReadOptions): Promise<MarketState> {
  return withFindings(async (findings) => {
    const tenors = await loadCurves(options, true, findings);
    const { days, columns, isDated } = outerJoin(tenors, options);
    const { last } = dayRange({ to: options.to });
    const quoted = Array.from(days, (day, row) =>
      day <= last ? columns.filter((column) => !Number.isNaN(column[row])).length : 0,
    );
    // A day on which half of the tenors or more are missing is skipped, because the curve would be mostly a
    // guess.
    const most = quoted.reduce((a, b) => Math.max(a, b), 0);
    const row = quoted.findLastIndex((count) => count > most / 2);
    if (row < 0)
      throw new EsgError(
        'INSUFFICIENT_DATA',
        `The curve has no yields${options.to ? ` up to ${options.to}. Change \`to\`` : '. Add a row of yields'}.`,
      );
    requireReadable(tenors, days[row], days[row]);
    const kept = [...tenors.keys()].filter((at) => !Number.isNaN(columns[at][row]));
    raise(findings, options);
    return {
      assets: kept.map((at) => tenors[at].name),
      factors: kept.map((at) => tenors[at].factor),
      levels: Float64Array.from(kept, (at) => columns[at][row]),
      asOf: isDated ? isoDate(days[row]) : null,
      stepsAYear: null,
    };
  });
}
