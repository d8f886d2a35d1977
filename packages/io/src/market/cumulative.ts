import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { wordsOf } from '../cells/words.js';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { looksLikeYield } from '../rates/yield-like.js';
import { largestUsualReturn, looksLikeReturns } from './kind.js';
import type { Series } from './series.js';

const CUMULATIVE =
  /\b(cum(ul\w*)?|kumul\w*|a[ck]c?umul\w*) ?(\w+ ){0,2}?(ret|perf|rend|wertentw)|\b(cum(ul\w*)?|return since inception)$|(returns?|performance|rend\w+|rentab\w+) (cumul|acumul|kumul)|累[计計積](收益|報酬|リターン)/;

/**
 * Converts a cumulative return to the value of 1 invested. Other series are returned unchanged, except that
 * one which only looks like a cumulative return is refused.
 */
export function fromCumulative(
  series: Series,
  all: readonly Series[],
  options: ReadOptions,
  { warnings }: Findings,
): Series {
  const { name, entry, values } = series;
  const start = values.findIndex(Number.isFinite);
  const isZero = values[start] === 0;
  const label = `${entry.column.heading} ${isZero ? entry.table.notes : ''}`.replace(
    /([a-z])([A-Z])/g,
    '$1 $2',
  );
  const words = wordsOf(label).join(' ');
  const isWorded = CUMULATIVE.test(words);
  if (options.input === 'prices' || !(isWorded || (isZero && !options.input))) return series;
  const quoted = values.filter(Number.isFinite);
  const size = quoted.reduce((sum, value) => sum + Math.abs(value), 0) / quoted.length;
  const moves = quoted.subarray(1).map((value, i) => Math.abs(value - quoted[i]));
  const early = moves.subarray(1, 60);
  const move = early.reduce((sum, value) => sum + value, 0) / early.length;
  const isSmooth = moves.reduce((sum, value) => sum + value, 0) / moves.length < 0.4 * size;
  // A cumulative return starts near zero. A zero followed by large prices is only a placeholder, and a growth
  // index starts at 1 or 100.
  const startsAtNothing = Math.abs(quoted[isZero ? 1 : 0]) < 10 * move;
  const refuse = (message: string): never => {
    throw new EsgError('AMBIGUOUS_DATA', `${quote(name)} in ${entry.reading.file} ${message}`);
  };
  if (!isWorded) {
    if (!startsAtNothing || !isSmooth || quoted.length < 20 || looksLikeYield(series)) return series;
    // In a file of returns, such a column is a risk-free rate.
    if (all.some(looksLikeReturns)) return series;
    refuse(
      'starts at 0 and drifts from there, like a cumulative return or P&L and unlike a price. ' +
        'Give it the heading "cumulative return" or "cumulative return %", or give 1 + the return. If it is a rate, name it with `rates`.',
    );
  }
  const isIndex = [1, 100, 1000, 10_000].some(
    (base) => Math.abs(quoted[0] - base) < Math.min(5 * move, 0.2 * base),
  );
  if (options.input) refuse('is a cumulative return, not the return of one row. Drop `input`.');
  const saysPercent = series.isPercent || options.percent || /%|percent|pct/i.test(entry.column.heading);
  if (isIndex && !saysPercent && quoted.every((value) => value > 0)) return series;
  const relative = move / (1 + Math.abs(quoted[0]));
  const limit = largestUsualReturn(series, options);
  const isPercent = saysPercent || relative > limit || quoted.some((value) => value <= -1);
  if (!saysPercent && (!startsAtNothing || (relative > limit && relative < 2 * limit)))
    refuse(
      'is a cumulative return whose unit is unclear. Add % to its heading if it is in percent. Otherwise give 1 + the return. If it is a price, add `input: "prices"`.',
    );
  const isLog = /\b(log|ln)\b/.test(words);
  warnings.push(
    warning(
      'CUMULATIVE_RETURN',
      `${quote(name)} is read as a cumulative ${isLog ? 'log ' : ''}return ${isPercent ? 'in percent' : 'in decimals'}, and is converted to the value of 1 invested. ` +
        `If it is a price, add \`input: "prices"\`${isPercent ? '' : '; if it is in percent, add % to its heading'}.`,
    ),
  );
  const unit = isPercent ? 100 : 1;
  return {
    ...series,
    isPercent: false,
    values: values.map((value) => (isLog ? Math.exp(value / unit) : 1 + value / unit)),
  };
}
