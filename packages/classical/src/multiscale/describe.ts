import type { MarketData, ModelView, Warning } from '@esg/core';
import { column, type FitSummary, type ModelContext, warning } from '@esg/core/authoring';
import { warned } from '@esg/core/internal';
import { bookEvidence, factorEvidence } from './book.js';
import { runFilter } from './compiled-run.js';
import { INDEX, TERMS } from './filter.js';
import { blockLength } from './forecast.js';
import type { MultiscaleOptions } from './options.js';
import type { MultiscaleState } from './state.js';
import { lawOf } from './tails.js';
import { TAILS } from './tracking.js';

const SIDES = ['fall', 'rise'];
const KNOT_NAMES = SIDES.flatMap((side) => TAILS.map((tail) => `${side}${100 - 100 * tail}`));
/** With fewer, the 99% quantile has hardly been seen. */
const FEWEST_SOUND_ROWS = 250;
/** Luck seldom moves a factor this far from 1. */
const LARGE_CORRECTION = 0.35;

export function summarize(state: MultiscaleState, { assets }: ModelContext<MultiscaleOptions>): FitSummary {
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

function warningsAbout({ estimates, corrections, lacksRanges }: MultiscaleState): Warning[] {
  const warnings: Warning[] = [];
  const rows = estimates.bookResiduals.length;
  if (rows < FEWEST_SOUND_ROWS) {
    warnings.push(
      warning(
        'SHORT_HISTORY',
        `With ${rows} returns, the volatility and the tails rest largely on the model's priors. Give it ${FEWEST_SOUND_ROWS} or more if you can.`,
      ),
    );
  }
  if (estimates.staleRows > 0) {
    warnings.push(
      warning(
        'STALE_ROWS_SKIPPED',
        `The model skips ${estimates.staleRows} of its rows, on which nothing in the book had moved for 5 rows or more. If that calm was real, the risk is overstated.`,
        estimates.staleRows > 0.05 * rows ? 'warning' : 'info',
      ),
    );
  }
  if (lacksRanges) {
    warnings.push(
      warning(
        'RANGES_MISSING',
        'The model was fitted with highs and lows, and the last row has none. Closes stand in for them, which makes the volatility noisier. Give it highs and lows, or fit it again.',
      ),
    );
  }
  const largest = corrections.reduce((most, one) => (Math.abs(one - 1) > Math.abs(most - 1) ? one : most));
  if (Math.abs(largest - 1) > LARGE_CORRECTION) {
    warnings.push(
      warning(
        'LARGE_CORRECTION',
        `The book has lately behaved unlike its history: a quantile of its next step is corrected by a factor of ${largest.toFixed(2)}. Backtest it with esg compare.`,
      ),
    );
  }
  return warnings;
}

export function views({ estimates, levels }: MultiscaleState, data: MarketData): ModelView[] {
  const { factors, book } = estimates;
  const evidence = factors.map((factor, at) => {
    const changes = column(data.returns, factors.length, at);
    return factorEvidence(
      changes,
      factor,
      changes.reduce((level, change) => level - change, levels[at]),
    );
  });
  const own = bookEvidence(data, evidence, book);
  const { values, probabilities } = lawOf(estimates.bookResiduals);
  const spread = Math.sqrt(values.reduce((sum, value, at) => sum + probabilities[at] * value * value, 0));
  const volatilities = runFilter(own)
    .volatilities(book.weights)
    .map((scale) => scale * spread);
  return [
    {
      kind: 'history',
      title: "The book's volatility",
      label: 'standard deviation of a step, per unit of gross exposure',
      lines: [{ name: 'book', values: volatilities }],
    },
  ];
}
