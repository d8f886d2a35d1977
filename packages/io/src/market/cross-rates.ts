// This file checks exchange rates against each other. A book converts currencies by the shortest route only,
// so an inverted or mislabelled rate would otherwise not be noticed.
import type { CurrencyPair } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { findRoute } from '@esg/core/internal';
import { isoDate } from '../cells/dates.js';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { dayRange } from './panel.js';
import type { Series } from './series.js';

/** Rates that are fixed at different hours are seldom 2% apart on one day, and usually well within 1%. */
const WIDEST_GAP = { last: 0.02, usual: 0.01 };
/** The usual gap is the median over this many recent days. */
const RECENT_DAYS = 250;

export interface QuotedPair extends CurrencyPair {
  readonly series: Series;
  readonly isNeeded: boolean;
  /** Whether the user said which pair it is. */
  readonly isDeclared: boolean;
}

/**
 * Warns about each exchange rate that differs from the cross rate implied by the earlier ones, if any of them
 * is in use. Returns the rates that the others show to be inverted.
 */
export function checkCrossRates(
  pairs: readonly QuotedPair[],
  options: ReadOptions,
  { warnings }: Findings,
): QuotedPair[] {
  const reversed: QuotedPair[] = [];
  const { last } = dayRange(options);
  const logsOf = ({ series: { days, values } }: QuotedPair): Map<number, number> =>
    new Map(
      [...days].flatMap((day, row) => (values[row] > 0 && day <= last ? [[day, Math.log(values[row])]] : [])),
    );
  const independent: (CurrencyPair & { factor: number })[] = [];
  pairs.forEach((pair, factor) => {
    const route = findRoute(independent, pair.unit, pair.quote);
    if (!route) independent.push({ unit: pair.unit, quote: pair.quote, factor });
    const others = route?.map((leg) => pairs[leg.factor]) ?? [];
    if (!route || ![pair, ...others].some(({ isNeeded }) => isNeeded)) return;
    const legs = others.map(logsOf);
    const signs = route.map(({ sign }, i) => (reversed.includes(others[i]) ? -sign : sign));
    const shared = [...logsOf(pair)]
      .map(([day, own]) => {
        const implied = signs.reduce((sum, sign, i) => sum + sign * (legs[i].get(day) ?? Number.NaN), 0);
        return { day, own, implied, gap: Math.abs(own - implied) };
      })
      .filter(({ gap }) => !Number.isNaN(gap))
      .slice(-RECENT_DAYS);
    if (shared.length === 0) return;
    const [latest, usual] = [
      shared[shared.length - 1],
      shared.toSorted((a, b) => a.gap - b.gap)[shared.length >> 1],
    ];
    const found = latest.gap > WIDEST_GAP.last ? latest : usual.gap > WIDEST_GAP.usual && usual;
    if (!found) return;
    const inverted = [pair, ...others].filter((_, at) =>
      shared.every(({ day, own, implied }) => {
        const term = at === 0 ? own : -signs[at - 1] * (legs[at - 1].get(day) ?? 0);
        return Math.abs(own - implied - 2 * term) < WIDEST_GAP.last;
      }),
    );
    if (others.length > 1 && inverted.length === 1 && !inverted[0].isDeclared) {
      const [{ series, unit, quote: second }] = inverted;
      const otherNames = [pair, ...others].filter((one) => one !== inverted[0]).map((one) => one.series.name);
      const message = `${quote(series.name)} contradicts ${quoteList(otherNames)} on every day, and agrees with them if it is quoted the other way round. It is read as ${second}${unit}. If that is wrong, give its pair with \`roles\`.`;
      warnings.push(warning('CROSS_RATES_DIFFER', message));
      reversed.push(inverted[0]);
      return;
    }
    const [own, implied] = [found.own, found.implied].map((log) => Number(Math.exp(log).toPrecision(5)));
    const when = pair.series.entry.table.times ? `on ${isoDate(found.day)}` : `in row ${found.day + 1}`;
    const message =
      `Exchange rates contradict each other: ${quote(pair.series.name)} is ${own} ${when}, but ${implied} is implied by ${quoteList(others.map(({ series }) => series.name))}. ` +
      'Amounts are converted by the shortest route, so values may be wrong. Correct or remove the wrong column. If it is quoted the other way round, give its pair with `roles`.';
    warnings.push(warning('CROSS_RATES_DIFFER', message, 'severe'));
  });
  return reversed;
}
