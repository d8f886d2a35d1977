// Finds the row of the data that a statement's prices belong to, and how far a price can have moved since.
import { type MarketData, type MarketState, marketOf } from '@esg/core';
import { findFactor, marketBefore } from '@esg/core/internal';
import type { Holding } from '@esg/io/browser';

/** A statement without a date is looked for among this many of the last rows. */
const RECENT_ROWS = 30;
/** A statement's prices may be those of the close before, or of a day on which a fund did not publish one. */
const NEARBY_ROWS = 2;
/**
 * The smallest tolerance. It allows for rounding, a dividend, and the difference between a bid and a close.
 */
const LEAST_TOLERANCE = 0.02;
/** A price during the day is within this many daily standard deviations of a nearby close. */
const DEVIATIONS = 3;
/**
 * The daily standard deviation of a volatile share. It is used when there is no history to estimate one from.
 */
const USUAL_DEVIATION = 0.03;
const YEAR_ROWS = 250;

export interface StatementDay {
  /** The market at the statement's close, or today's if the data do not have that day. */
  readonly market: MarketState;
  readonly isToday: boolean;
  /** The market at the last close up to a date. */
  on(date: string): MarketState;
  /** By how much a log gap between esg's price on that day and the file's exceeds what the days between can explain. */
  excess(factor: number, gap: number): number;
  /** Whether a statement without a date could have that gap if it were up to a year old. */
  mayBeOld(factor: number, gap: number): boolean;
}

export function statementDay(
  holdings: readonly Holding[],
  date: string | null,
  source: MarketState | MarketData,
): StatementDay {
  const today = 'rows' in source ? marketOf(source) : source;
  const stepsBetween = (from?: string | null, to?: string | null): number =>
    from && to
      ? (Math.max(0, Date.parse(to) - Date.parse(from)) / (365 * 86_400_000)) * (today.stepsAYear ?? 252)
      : 0;
  if (!('rows' in source && source.prices)) {
    const steps = date ? stepsBetween(date, today.asOf) + stepsBetween(today.asOf, date) : RECENT_ROWS;
    const tolerance =
      LEAST_TOLERANCE +
      DEVIATIONS * USUAL_DEVIATION * Math.sqrt(((1 + steps) * 252) / (today.stepsAYear ?? 252));
    return {
      market: today,
      isToday: true,
      on: () => today,
      excess: (_, gap) => Math.abs(gap) - tolerance,
      mayBeOld: () => false,
    };
  }
  const { prices, returns, dates, assets, rows } = source;
  const last = rows - 1;
  const level = (row: number, factor: number): number => prices[row * assets.length + factor];
  const span = (from: number, to: number): number[] =>
    Array.from({ length: Math.min(last, to) - Math.max(0, from) + 1 }, (_, i) => Math.max(0, from) + i);
  const rowOf = (day: string): number => dates?.findLastIndex((one) => one <= day) ?? -1;
  const dated = date ? rowOf(date) : -1;
  const candidates = (
    date && dates
      ? [
          ...(dated < 0 ? [] : span(dated - NEARBY_ROWS, dated + NEARBY_ROWS)),
          ...span(last - NEARBY_ROWS, last),
        ]
      : span(last - RECENT_ROWS, last)
  ).filter((row) => row === last || assets.every((_, factor) => !Number.isNaN(level(row, factor))));

  // The prices of the shares show the day better than a date does, which may be that of the download.
  const quotes = holdings.flatMap(({ position: { type, factor, proxy }, price, value }) => {
    const at = type === 'spot' && factor && !proxy && price && value ? findFactor(assets, factor) : -1;
    return at < 0 ? [] : [{ at, price: price as number }];
  });
  const misfit = (row: number): number =>
    quotes.reduce(
      (sum, { at, price }) => sum + Math.min(0.2, Math.abs(Math.log(level(row, at) / price)) || 0),
      0,
    );
  // One or two prices can lie near an earlier close by chance, so the fewer they are the better they must fit.
  const closeFit = quotes.length * Math.min(0.01, 0.0002 * quotes.length ** 2);
  const usual = candidates.includes(dated) ? dated : last;
  const day = candidates.reduce(
    (best, row) =>
      misfit(row) < Math.min(closeFit, 0.5 * misfit(usual)) && misfit(row) < misfit(best) ? row : best,
    usual,
  );

  const outside = stepsBetween(dates?.[last], date) + stepsBetween(date, dates?.[0]);
  function deviation(factor: number, window: readonly number[]): number {
    const moves = window.map((row) => returns[row * assets.length + factor]).filter(Number.isFinite);
    return Math.sqrt(moves.reduce((sum, move) => sum + move * move, 0) / Math.max(1, moves.length));
  }
  const nearest = (factor: number, gap: number, window: readonly number[]): number =>
    window.reduce(
      (least, row) =>
        Math.min(least, Math.abs(gap + (Math.log(level(row, factor) / level(day, factor)) || 0))),
      Infinity,
    );
  function excess(factor: number, gap: number): number {
    const usualMove = Math.max(
      deviation(factor, span(last - YEAR_ROWS, last)),
      deviation(factor, span(day - 10, day + 10)),
    );
    // The volatility of days outside the data is unknown, so twice the usual move is allowed.
    return (
      nearest(factor, gap, candidates) - LEAST_TOLERANCE - DEVIATIONS * usualMove * Math.sqrt(1 + 4 * outside)
    );
  }
  return {
    market: marketBefore(source, day + 1),
    isToday: day === last,
    on: (until) => marketBefore(source, Math.max(day, rowOf(until)) + 1),
    excess,
    mayBeOld: (factor, gap) => !date && nearest(factor, gap, span(last - YEAR_ROWS, last)) < LEAST_TOLERANCE,
  };
}
