import type { MarketData, ModelView, Warning } from '@esg/core';
import { column, type FitSummary, type ModelContext, quote, quoteList, warning } from '@esg/core/authoring';
import { warned } from '@esg/core/internal';
import { runFilter } from './compiled-run.js';
import { FILTER, WARNINGS } from './constants.js';
import { INDEX, LONG_RUN, slowVariance, TERMS } from './filter.js';
import { type Filtered, nextVolatility, withRecursion } from './margin.js';
import { observationsOf } from './observations.js';
import type { MultiscaleOptions } from './options.js';
import { bookDeviation, processRows, startRunningState } from './process-rows.js';
import type { MultiscaleState } from './state.js';
import { KNOT_NAMES, SIDES } from './tracking.js';

type Context = ModelContext<MultiscaleOptions>;

export function summarize(state: MultiscaleState, { assets, conditions }: Context): FitSummary {
  const { margins, groups, echoes, residuals, shapes, staleRows } = state.estimates;
  const rows = residuals.length / assets.length;
  const unconverged = assets.filter((_, at) => !margins[at].converged);
  return {
    parameters: Object.fromEntries(
      margins.flatMap(({ weights, mean, reversion, recursion }, at) =>
        [
          reversion > 0 ? ['reversion', reversion] : ['mean', mean],
          ...TERMS.flatMap((term, i) => (i === INDEX && conditions.length === 0 ? [] : [[term, weights[i]]])),
          ...Object.entries(recursion).map(([name, value]) => [`paths.${name}`, value]),
        ].map(([name, value]) => [`${assets[at]}.${name}`, value]),
      ),
    ),
    converged: unconverged.length === 0,
    ...warned([
      ...jumpWarnings(state, assets),
      ...calmWarnings(state, assets),
      ...(unconverged.length > 0 ? [unconvergedWarning(unconverged)] : []),
      ...historyWarnings({ rows, staleRows, lacksRanges: state.lacksRanges }),
      ...correctionWarnings(state.corrections, 'The book', 'a quantile of its next step'),
      ...assets.flatMap((name, at) =>
        state.estimates.exposures[at] === 0
          ? []
          : correctionWarnings(state.course.scales.subarray(at, at + 1), quote(name), 'its volatility'),
      ),
    ]),
    details: Object.fromEntries([
      ['pooledRows', rows],
      ['correlationGroups', groups.length],
      ['echoes', echoes.length],
      ['highsAndLows', margins.some(({ rangeScale }) => rangeScale > 0)],
      ...shapes.flatMap((shape, side) => (shape === null ? [] : [[`tailShape.${SIDES[side]}`, shape]])),
      ...KNOT_NAMES.map((name, knot) => [`factor.${name}`, state.corrections[knot]]),
    ]),
  };
}

function unconvergedWarning(names: readonly string[]): Warning {
  return warning(
    'FACTOR_NOT_CONVERGED',
    `The search for the volatility weights of ${quoteList(names)} did not converge. Check that history for stale or wrong quotes, or start it later.`,
  );
}

/**
 * On the day of a jump, a broken peg cannot be distinguished from a wrong quote, so the warning says what the
 * model assumed.
 */
function jumpWarnings(
  { estimates, filters, variances, course }: MultiscaleState,
  assets: readonly string[],
): Warning[] {
  const { margins, exposures } = estimates;
  const volatilities = course.scales.map(
    (scale, at) => scale * nextVolatility(margins[at], filters[at], variances[at]),
  );
  const risks = exposures.map((exposure, at) => exposure * volatilities[at]);
  const deviation = bookDeviation(estimates, risks, course.averages.current);
  const excesses = course.excesses.map((excess) => Math.sqrt(Math.max(0, excess)));
  // A standard deviation is the volatility times the root mean square residual, so these are scaled to match.
  const leftOut = excesses.map((excess, at) => excess / Math.sqrt(margins[at].meanSquare));
  const jumps = assets.flatMap((name, at) => {
    const ratio = Math.hypot(1, leftOut[at] / volatilities[at]);
    if (!(ratio > WARNINGS.jump)) return [];
    const isSevere = Math.hypot(1, (exposures[at] * excesses[at]) / deviation) > WARNINGS.severeJump;
    return warning(
      'JUMP_LEFT_OUT',
      `${quote(name)} has just jumped, and most of that move was left out of its volatility, which counts a move as at most ${FILTER.largestMove} standard deviations. ` +
        `Counted in full, the volatility would be ${ratio.toFixed(0)} times as high. If the quote is right, as when a peg breaks, the risk is understated: ` +
        'measure the effect of further moves with esg stress --move.',
      isSevere ? 'severe' : 'warning',
    );
  });
  // In a crash no single factor may jump that far, but the parts that were left out add up over the book.
  const risksLeftOut = exposures.map((exposure, at) => exposure * leftOut[at]);
  const ratio = Math.hypot(1, bookDeviation(estimates, risksLeftOut, course.averages.current) / deviation);
  if (!(ratio > WARNINGS.bookJump) || jumps.some(({ severity }) => severity === 'severe')) return jumps;
  return [
    ...jumps,
    warning(
      'JUMP_LEFT_OUT',
      `The book has recently had a very large move, and the model counts a move as at most ${FILTER.largestMove} standard deviations. ` +
        `Counted in full, the book's volatility would be ${ratio.toFixed(1)} times as high, so the risk may be understated. Compare with \`model: "fhs:filter=garch"\`, which counts the whole move.`,
      ratio > WARNINGS.severeBookJump ? 'severe' : 'warning',
    ),
  ];
}

/**
 * A bill fund's history may include a crisis that will not recur in its market, and the model cannot know
 * that.
 */
function calmWarnings(
  { estimates: { exposures }, filters }: MultiscaleState,
  assets: readonly string[],
): Warning[] {
  const longRun = exposures.map((exposure, at) => Math.abs(exposure) * Math.sqrt(filters[at][LONG_RUN]));
  const recent = exposures.map((exposure, at) => Math.abs(exposure) * Math.sqrt(slowVariance(filters[at])));
  const [historicalRisk, recentRisk] = [longRun, recent].map((risks) =>
    risks.reduce((sum, risk) => sum + risk, 0),
  );
  if (!(recentRisk < WARNINGS.calmRatio * historicalRisk)) return [];
  const gaps = longRun.map((risk, at) => risk - recent[at]);
  const name = assets[gaps.indexOf(Math.max(...gaps))];
  return [
    warning(
      'CALMER_THAN_HISTORY',
      `The book, and especially ${quote(name)}, has recently had ${(100 * (recentRisk / historicalRisk)).toFixed(0)}% of its historical volatility. The model expects the volatility to rise toward its historical level, so the risk may be overstated, especially over many steps. If the calm will last, start the data later with \`from\`.`,
    ),
  ];
}

export function historyWarnings(facts: { rows: number; staleRows: number; lacksRanges: boolean }): Warning[] {
  const { rows, staleRows, lacksRanges } = facts;
  const warnings: Warning[] = [];
  if (rows < WARNINGS.shortHistory) {
    warnings.push(
      warning(
        'SHORT_HISTORY',
        `With ${rows} returns, the volatility and the tails depend largely on the model's priors. Give it ${WARNINGS.shortHistory} or more if you can.`,
      ),
    );
  }
  if (staleRows > 0) {
    warnings.push(
      warning(
        'STALE_ROWS_SKIPPED',
        `The model skips ${staleRows} of its rows, on which the book's markets were closed, or nothing in it had moved for ${FILTER.staleRows} rows or more. If that calm was real, the risk is overstated.`,
        staleRows > 0.05 * rows ? 'warning' : 'info',
      ),
    );
  }
  if (lacksRanges) {
    warnings.push(
      warning(
        'RANGES_MISSING',
        'The model was fitted with highs and lows, and the last row has none. Closes are used instead, which makes the volatility noisier. Give it highs and lows, or fit it again.',
      ),
    );
  }
  return warnings;
}

export function correctionWarnings(factors: Float64Array, subject: string, corrected: string): Warning[] {
  const largest = factors.reduce((most, one) => (Math.abs(one - 1) > Math.abs(most - 1) ? one : most));
  if (Math.abs(largest - 1) <= WARNINGS.largeCorrection) return [];
  return [
    warning(
      'LARGE_CORRECTION',
      `${subject} has recently behaved unlike its history: ${corrected} is corrected by a factor of ${largest.toFixed(2)}. Backtest it with esg compare.`,
    ),
  ];
}

export function views(
  { estimates, levels }: MultiscaleState,
  data: MarketData,
  { options }: Context,
): ModelView[] {
  const factors = estimates.margins.map((margin, at): Filtered => {
    const start = column(data.returns, levels.length, at).reduce(
      (level, change) => level - change,
      levels[at],
    );
    const observations = observationsOf(data, at, margin, start);
    const { sizes, filter, volatilities } = runFilter(observations);
    return withRecursion(margin, observations, { sizes, filter, volatilities: volatilities(margin.weights) });
  });
  return [
    volatilityView(processRows(estimates, startRunningState(estimates), factors, options.memory).deviations),
  ];
}

export function volatilityView(values: Float64Array): ModelView {
  return {
    kind: 'history',
    title: "The book's volatility",
    label: 'standard deviation of a step, per unit of gross exposure',
    lines: [{ name: 'book', values }],
  };
}
