import type { MarketData, ModelView, Warning } from '@esg/core';
import { column, type FitSummary, type ModelContext, warning } from '@esg/core/authoring';
import { warned } from '@esg/core/internal';
import { runFilter } from '../compiled-run.js';
import { correctionWarnings, historyWarnings, volatilityView } from '../describe.js';
import { INDEX, TERMS } from '../filter.js';
import { movesOf } from '../observations.js';
import type { MultiscaleOptions } from '../options.js';
import { KNOT_NAMES, SIDES } from '../tracking.js';
import { bookObservations } from './book.js';
import { blockLength, lawOf } from './forecast.js';
import type { Format2State } from './state.js';

export function summarize(state: Format2State, { assets }: ModelContext<MultiscaleOptions>): FitSummary {
  const { factors, book, bookResiduals, index, converged } = state.estimates;
  const weightsOf = (name: string, weights: Float64Array, hasIndex: boolean): [string, number][] =>
    TERMS.flatMap((term, at) => (at === INDEX && !hasIndex ? [] : [[`${name}.${term}`, weights[at]]]));
  // An asset may be called "book" too.
  const bookName = assets.includes('book') ? 'the book' : 'book';
  return {
    parameters: Object.fromEntries([
      ...weightsOf(bookName, book.weights, index !== null),
      [`${bookName}.autocorrelation`, book.autocorrelation],
      ...factors.flatMap(({ weights, mean, reversion }, at) => [
        reversion > 0 ? [`${assets[at]}.reversion`, reversion] : [`${assets[at]}.mean`, mean],
        ...weightsOf(assets[at], weights, false),
      ]),
    ]),
    converged,
    ...warned(warningsAbout(state)),
    details: Object.fromEntries([
      ['pooledRows', bookResiduals.length],
      ['blockLength', blockLength(bookResiduals.length)],
      ['leverageShare', book.leverage.share],
      ['highsAndLows', book.rangeScales.some((scale) => scale > 0)],
      ...lawOf(bookResiduals).shapes.flatMap((shape, side) =>
        shape === null ? [] : [[`tailShape.${SIDES[side]}`, shape]],
      ),
      ...KNOT_NAMES.map((name, knot) => [`factor.${name}`, state.corrections[knot]]),
    ]),
  };
}

function warningsAbout({ estimates, corrections, lacksRanges }: Format2State): Warning[] {
  const outdated = warning(
    'OUTDATED_FIT',
    'This model was saved by an earlier version of esg. Its scenarios suit the book that it was fitted to, but can pull related factors apart, which distorts contributions and the risk of any other book. Fit it again.',
  );
  return [
    ...(estimates.factors.length > 1 ? [outdated] : []),
    ...historyWarnings({ rows: estimates.bookResiduals.length, staleRows: estimates.staleRows, lacksRanges }),
    ...correctionWarnings(corrections, 'The book', 'a quantile of its next step'),
  ];
}

export function views({ estimates, levels }: Format2State, data: MarketData): ModelView[] {
  const { factors, book } = estimates;
  const observations = factors.map((factor, at) => {
    const changes = column(data.returns, factors.length, at);
    return movesOf(
      changes,
      factor,
      changes.reduce((level, change) => level - change, levels[at]),
    );
  });
  const own = bookObservations(data, observations, book);
  const { values, probabilities } = lawOf(estimates.bookResiduals);
  const spread = Math.sqrt(values.reduce((sum, value, at) => sum + probabilities[at] * value * value, 0));
  const volatilities = runFilter(own)
    .volatilities(book.weights)
    .map((scale) => scale * spread);
  return [volatilityView(volatilities)];
}
