import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import type { Findings } from '../findings.js';
import type { ReadOptions, ValueKind } from '../options.js';
import { usualStep } from '../table/sample.js';
import { SPACINGS } from './frequency.js';
import type { Series } from './series.js';

export interface Kind {
  readonly input: ValueKind;
  /** Applies to series whose cells have no percent sign of their own. */
  readonly percent: boolean;
}

interface Profile {
  readonly name: string;
  readonly looks: 'prices' | 'returns' | 'unclear';
  /** Mean absolute value. */
  readonly size: number;
  readonly largest: number;
}

const ASK = 'Say which with `input: "prices"`, `input: "log-returns"` or `input: "simple-returns"`';

/**
 * Decides whether the assets are prices or returns, and in which unit. The options decide if they are set,
 * and otherwise the data do.
 */
export function resolveKind(
  assets: readonly Series[],
  options: ReadOptions,
  { decisions, warnings }: Findings,
): Kind {
  if (options.input === 'prices' && options.percent)
    throw new EsgError('INVALID_OPTION', '`percent` is for returns. Drop it, or change `input`.');
  if (options.input === 'prices') return { input: 'prices', percent: false };
  const profiles = assets.map(profileOf);
  const names = (looks: Profile['looks']): string[] =>
    profiles.filter((profile) => profile.looks === looks).map(({ name }) => name);
  const returns = profiles.filter(({ looks }) => looks === 'returns');
  const reach = returns.reduce((most, { largest }) => Math.max(most, largest), 0);
  // A risk-free rate is as smooth as a price, but it is small compared with the returns in the other columns.
  const levels = profiles
    .filter(({ looks, size }) => looks === 'prices' && size > reach / 8)
    .map(({ name }) => name);
  const unsigned = profiles.filter(({ looks }, i) => looks !== 'prices' && !assets[i].isPercent);
  const size = unsigned.map((profile) => profile.size).sort((a, b) => a - b)[unsigned.length >> 1] ?? 0;
  const limit = largestUsualReturn(assets[0], options);

  if (options.input) {
    // A single series in percent among decimals does not change the median, so each series is also checked.
    const huge = unsigned.filter((profile) => profile.size > (size > limit ? 1 : 4) * limit);
    if (levels.length > 0)
      warnings.push(
        warning(
          'PRICES_AS_RETURNS',
          `The values of ${quoteList(levels)} are read as returns, but they look like prices. Check \`input\`.`,
          'severe',
        ),
      );
    else if (!options.percent && huge.length > 0) {
      const typical = size > limit ? size : huge[0].size;
      warnings.push(
        warning(
          'RETURNS_IN_PERCENT',
          `The returns of ${quoteList(
            huge.map(({ name }) => name),
            4,
          )} average ${typical.toPrecision(2)} in size, which as decimals is ${Math.round(100 * typical)}% per row. If they are in percent, add \`percent\`.`,
          typical > 2 * limit ? 'severe' : 'warning',
        ),
      );
    } else if (options.percent && size > 0 && size < 0.45 * limit)
      warnings.push(
        warning(
          'RETURNS_NOT_IN_PERCENT',
          `The returns average only ${size.toPrecision(2)}% in size. If they are decimals, drop \`percent\`.`,
          'severe',
        ),
      );
    return { input: options.input, percent: options.percent ?? false };
  }
  if (returns.length === 0) {
    const unclear = options.percent ? assets.map(({ name }) => name) : names('unclear');
    // If most series are clearly prices, an unclear one, such as a pegged rate or a penny stock, is a price
    // too.
    if (unclear.length > assets.length / 2)
      throw ambiguous(`${quoteList(unclear)} could be prices or returns. ${ASK}.`);
    decisions.push('The values are prices.');
    return { input: 'prices', percent: false };
  }
  if (levels.length > 0) {
    throw ambiguous(
      `Some series look like prices (${quoteList(levels, 4)}) and some like returns (${quoteList(names('returns'), 4)}). ` +
        'Choose one kind with `assets`, move levels to `conditions`, or say what all are with `input`.',
    );
  }
  const input = statedReturns(assets);
  const isPercent =
    options.percent ??
    (size > Math.max(0.15, 2 * limit) || (size < Math.max(0.06, 0.6 * limit) ? false : undefined));
  if (!input || isPercent === undefined) {
    const units =
      isPercent === undefined
        ? ', and add `percent` if they are in percent'
        : isPercent
          ? ', and add `percent`, because they seem to be in percent'
          : '';
    throw ambiguous(
      `The values of ${quoteList(names('returns'), 4)} look like returns, not prices, but the file does not say ${input ? 'in which units they are' : 'whether they are log or simple'}. ` +
        `Say which with \`input: "log-returns"\` or \`input: "simple-returns"\`${units}.`,
    );
  }
  const units = isPercent || assets.some((series) => series.isPercent) ? 'in percent' : 'as decimals';
  warnings.push(
    warning(
      'VALUE_KIND_GUESSED',
      `The values are read as ${input.replace('-', ' ')} ${units}, judging by their size and the file's text. To be sure, set \`input\` and \`percent\`.`,
    ),
  );
  return { input, percent: isPercent };
}

/**
 * A mean absolute return, in decimals, that almost no asset exceeds: 4.5% for a day, 21% for a month and 64%
 * for a year.
 */
export function largestUsualReturn({ days, entry }: Series, { frequency = 'daily' }: ReadOptions): number {
  const step = entry.table.times ? usualStep(days) : SPACINGS[frequency].days;
  return 0.045 * Math.max(1, step) ** 0.45;
}

function ambiguous(message: string): EsgError {
  return new EsgError('AMBIGUOUS_DATA', message);
}

/**
 * The kind of returns that the headings and notes state. CRSP and Kenneth French's library publish simple
 * returns.
 */
function statedReturns(assets: readonly Series[]): ValueKind | null {
  const stated = new Set(
    assets.map(({ entry: { column, table }, isPercent }): ValueKind | null => {
      const text = `${column.heading}\n${table.notes}`.replaceAll('_', ' ');
      const isCrsp = table.columns.some(({ heading }) => /^permno$/i.test(heading));
      const isLog = /\b(log|ln) ?-?(ret|rend|chang)|logarithmic|continuously compounded/i.test(text);
      const isSimple =
        /\b(simple|arithmetic)\b|\b(pct|percent|%) ?change|change ?%|CRSP|Kenneth R\. French/i.test(text) ||
        ((isPercent || isCrsp) && !isLog);
      if (isLog === isSimple) return null;
      return isLog ? 'log-returns' : 'simple-returns';
    }),
  );
  return stated.size === 1 ? [...stated][0] : null;
}

export function looksLikeReturns(series: Series): boolean {
  return profileOf(series).looks === 'returns';
}

/**
 * Classifies a series. Prices change little relative to their size, while returns change sign and move by
 * about their own size.
 */
function profileOf({ name, values, isPercent }: Series): Profile {
  let [n, negatives, size, moves, fromOne, largest] = [0, 0, 0, 0, 0, 0];
  let previous = Number.NaN;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (n++ > 0) moves += Math.abs(value - previous);
    if (value < 0) negatives++;
    size += Math.abs(value);
    fromOne += Math.abs(value - 1);
    largest = Math.max(largest, Math.abs(value));
    previous = value;
  }
  [size, fromOne, moves] = [size / n, fromOne / n, moves / (n - 1)];
  const isJumpy = moves > 0.4 * size;
  const isGrossReturn = n >= 20 && fromOne < 0.1 && moves > 0.9 * fromOne && fromOne > 0.001;
  // In a short file, one negative price can be a tenth of the rows. It is then recognised because prices are
  // larger than returns.
  const changesSign = negatives >= n / 10 && (negatives > 1 || size < 5);
  if (isJumpy && changesSign) return { name, looks: 'returns', size, largest };
  return {
    name,
    looks: isPercent || isGrossReturn || (isJumpy && size < 1) ? 'unclear' : 'prices',
    size,
    largest,
  };
}

/** Converts a series of returns to log returns in decimals. A total loss becomes minus infinity. */
export function toLogReturns(series: Series, { input, percent }: Kind): Series {
  if (series.isIntraday) {
    throw new EsgError(
      'UNSUPPORTED',
      `${quote(series.name)} has several returns on one date. Give one return a day, or give prices.`,
    );
  }
  const divisor = percent || series.isPercent ? 100 : 1;
  const convert = (value: number): number =>
    input === 'simple-returns' ? Math.log1p(Math.max(-1, value / divisor)) : value / divisor;
  return { ...series, values: series.values.map(convert) };
}
