import { type MarketData, stepsAYear } from '@esg/core';
import { column, type FitContext, kindOf, mean, roleOf, variance } from '@esg/core/authoring';
import { bookEvidence, type Composition, compositionOf, factorEvidence } from './book.js';
import { runFilter } from './compiled-run.js';
import { type Character, estimateWeights, priorWeights } from './estimate.js';
import { type Evidence, INDEX, LONG_RUN, TREND, volatilityOf } from './filter.js';
import type { FilterRun } from './filter-run.js';
import { estimateLeverage } from './leverage.js';
import { type Expectation, echoOf, estimateAutocorrelation, estimateExpectation, slope } from './mean.js';
import { FEWEST_ROWS, type MultiscaleOptions } from './options.js';
import {
  type Dynamics,
  type IndexProcess,
  lacksLastRanges,
  lastIndexLevel,
  type MultiscaleState,
} from './state.js';
import { lawOf } from './tails.js';
import { KNOTS, knotsOf, track } from './tracking.js';

const LARGEST_ELASTICITY = 1.5;
const HIGHEST_INDEX_PERSISTENCE = 0.99;

interface FittedSeries {
  readonly dynamics: Dynamics;
  readonly filter: Float64Array;
  readonly volatilities: Float64Array;
  readonly converged: boolean;
}

export async function fitMultiscale(
  data: MarketData,
  { options, exposures, checkpoint }: FitContext<MultiscaleOptions, MultiscaleState>,
): Promise<MultiscaleState> {
  const { assets, rows } = data;
  const width = assets.length;
  const steps = stepsAYear(data);
  const indexLevel = lastIndexLevel(data);
  const logIndex = indexLevel === null ? null : data.conditionValues.map(Math.log);

  const factors: (FittedSeries & {
    evidence: Evidence;
    expectation: Expectation;
    level: number;
    leverage: number;
  })[] = [];
  for (const [factor, name] of assets.entries()) {
    await checkpoint({ done: factor, total: width + 1, message: name });
    const changes = column(data.returns, width, factor);
    const kind = kindOf(data, factor);
    const role = roleOf(data, factor);
    const { level: start, ...expectation } = estimateExpectation(changes, { role, stepsAYear: steps });
    const { level, ...evidence } = factorEvidence(changes, expectation, start);
    // Either currency may come first in an exchange rate, so no direction is the fall.
    const leverage = kind === 'rate' || role === 'exchange-rate' ? 0 : expectation.reversion > 0 ? -1 : 1;
    const character = { leverage, ranges: 0, index: null, stepsAYear: steps };
    factors.push({
      ...fitSeries(evidence, runFilter(evidence), character, logIndex),
      evidence,
      expectation,
      level,
      leverage,
    });
  }

  const composition = compositionOf(data, exposures as Float64Array);
  const own = bookEvidence(
    data,
    factors.map(({ evidence }) => evidence),
    composition,
  );
  const history = runFilter(own);
  const character = { ...characterOf(own, factors, composition, logIndex), stepsAYear: steps };
  const book = fitSeries(own, history, character, logIndex);
  const { moves } = own;
  const { volatilities } = book;
  const autocorrelation = estimateAutocorrelation(moves, volatilities);
  const echoAfter = (row: number): number => (row < 0 ? 0 : echoOf(moves[row], volatilities[row]));

  const all = Int32Array.from(moves.keys());
  const live = all.filter((row) => history.sizes[row] >= 0);
  const pool = live.length < FEWEST_ROWS ? all : live;
  const bookResiduals = new Float64Array(pool.length).map(
    (_, i) => (moves[pool[i]] - autocorrelation * echoAfter(pool[i] - 1)) / volatilities[pool[i]],
  );
  const unsteadiness = Math.sqrt(variance(Float64Array.from(pool, (row) => Math.log(volatilities[row]))));
  const knots = knotsOf(lawOf(bookResiduals));
  const corrections = new Float64Array(KNOTS).fill(1);
  for (const residual of bookResiduals) track(corrections, knots, residual, options.memory);
  const { leverage, variance: leveragedVariance } = leverageOf(moves, history, book, live, character);

  return {
    estimates: {
      factors: factors.map(({ dynamics, expectation }) => ({ ...dynamics, ...expectation })),
      book: { ...book.dynamics, ...composition, autocorrelation, unsteadiness, leverage },
      residuals: pooledResiduals(factors, pool),
      bookResiduals,
      knots,
      index: logIndex && indexProcess(history, pool),
      staleRows: rows - pool.length,
      converged: book.converged && factors.every(({ converged }) => converged),
    },
    filters: factors.map(({ filter }) => filter),
    levels: Float64Array.from(factors, ({ level }) => level),
    bookFilter: book.filter,
    leveragedVariance,
    echo: echoAfter(rows - 1),
    corrections,
    indexLevel,
    lacksRanges: lacksLastRanges(data, composition),
  };
}

function fitSeries(
  { moves }: Evidence,
  history: FilterRun,
  character: Character,
  logIndex: Float64Array | null,
): FittedSeries {
  const { filter } = history;
  const { weights, converged } = estimateWeights(history, priorWeights(character));
  const volatilities = history.volatilities(weights);
  const usual = Math.sqrt(filter[LONG_RUN]);
  let highest = volatilityOf(filter, weights);
  let largest = 0;
  for (let row = 0; row < moves.length; row++) {
    if (volatilities[row] > highest) highest = volatilities[row];
    if (Math.abs(moves[row]) > largest) largest = Math.abs(moves[row]);
  }
  const elasticity = logIndex ? slope(logIndex.subarray(0, -1), volatilities.subarray(1).map(Math.log)) : 0;
  // The caps let simulated paths be worse than the history, but only by a bounded factor.
  const dynamics = {
    weights,
    balance: balanceOf(history, volatilities, weights),
    highestVolatility: Math.max(1.25 * highest, 4 * usual),
    largestMove: Math.max(1.5 * largest, 12 * usual),
    elasticity: Math.min(LARGEST_ELASTICITY, Math.max(0, elasticity)),
  };
  return { dynamics, filter, volatilities, converged };
}

/** A spread has no direction to fall in, and the recursion is blind to what a volatility index says. */
function leverageOf(
  moves: Float64Array,
  { sizes }: FilterRun,
  { dynamics: { weights }, volatilities }: FittedSeries,
  live: Int32Array,
  character: Character,
): ReturnType<typeof estimateLeverage> {
  const [counted, scales] = [new Float64Array(live.length), new Float64Array(live.length)];
  for (let i = 0; i < live.length; i++) {
    counted[i] = Math.sign(moves[live[i]]) * sizes[live[i]];
    scales[i] = volatilities[live[i]];
  }
  const implied = weights[INDEX] / weights.subarray(0, TREND).reduce((sum, weight) => sum + weight);
  return estimateLeverage(counted, scales, Math.abs(character.leverage) * (1 - implied));
}

/** With every average at the long-run level, the next square should be expected at that level too. */
function balanceOf({ sizes }: FilterRun, volatilities: Float64Array, weights: Float64Array): number {
  let [squares, live] = [0, 0];
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] < 0) continue;
    squares += (sizes[row] / volatilities[row]) ** 2;
    live++;
  }
  const total = weights.subarray(0, TREND).reduce((sum, weight) => sum + weight);
  return squares > 0 ? Math.sqrt(live / (squares * total)) : 1;
}

/** Each factor has a say in proportion to the risk that is held in it. */
function characterOf(
  { moves }: Evidence,
  factors: readonly { readonly filter: Float64Array; readonly leverage: number }[],
  { exposures, rangeScales }: Composition,
  logIndex: Float64Array | null,
): Omit<Character, 'stepsAYear'> {
  let [gross, leverage, ranged] = [0, 0, 0];
  factors.forEach((factor, at) => {
    const risk = exposures[at] * Math.sqrt(factor.filter[LONG_RUN]);
    gross += Math.abs(risk);
    leverage += risk * factor.leverage;
    if (rangeScales[at] > 0) ranged += Math.abs(risk);
  });
  // The ranges of a spread's legs say little about the spread.
  const unhedged = Math.min(1, mean(moves.map((move) => move * move)) / gross ** 2);
  const indexChanges = logIndex?.subarray(1).map((level, row) => level - logIndex[row]);
  const later = moves.subarray(1);
  return {
    leverage: leverage / gross,
    ranges: (unhedged * ranged) / gross,
    index: indexChanges ? Math.abs(slope(indexChanges, later) * slope(later, indexChanges)) : null,
  };
}

function pooledResiduals(
  factors: readonly { readonly evidence: Evidence; readonly volatilities: Float64Array }[],
  pool: Int32Array,
): Float64Array {
  const width = factors.length;
  const residuals = new Float64Array(pool.length * width);
  const own = new Float64Array(pool.length);
  factors.forEach(({ evidence: { moves }, volatilities }, factor) => {
    let sum = 0;
    for (let i = 0; i < pool.length; i++) {
      own[i] = moves[pool[i]] / volatilities[pool[i]];
      sum += own[i];
    }
    const centre = sum / pool.length;
    for (let i = 0; i < pool.length; i++) residuals[i * width + factor] = own[i] - centre;
  });
  return residuals;
}

function indexProcess({ indexTerms, filter }: FilterRun, pool: Int32Array): IndexProcess {
  const terms = indexTerms();
  const logTerm = (row: number): number => Math.log(row < terms.length ? terms[row] : filter[INDEX]);
  const before = Float64Array.from(pool, logTerm);
  const after = Float64Array.from(pool, (row) => logTerm(row + 1));
  const persistence = Math.min(HIGHEST_INDEX_PERSISTENCE, Math.max(0, slope(before, after)));
  const shocks = after.map((value, i) => value - persistence * before[i]);
  const average = mean(shocks);
  return { centre: mean(after), persistence, shocks: shocks.map((shock) => shock - average) };
}
