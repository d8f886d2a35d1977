// The P&L distribution of a mixture over latent draws. Each Gaussian is integrated on a randomly shifted grid
// along the direction in which the book moves most, and is sampled in the other directions. Every outcome is
// fully revalued, so the result is valid for any book. A strongly non-linear book only needs more draws.
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { FittedModel } from '../model/contract.js';
import type { LatentMixture } from '../model/latent-mixture.js';
import { variance } from '../numerics/moments.js';
import { RandomStream } from '../numerics/random.js';
import { createValuer } from '../pricing/create-valuer.js';
import type { Valuer } from '../pricing/valuer.js';
import { distributionOfOutcomes, ROUNDING } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';
import { type SamplingError, samplingError, type VarianceOfMean } from './sampling-error.js';
import { positionPnls } from './valued-outcomes.js';

/** A Gaussian's grid has this many points, one standard deviation apart. */
const POINTS = 10;
/** The draws of one stream form a group. Groups are independent, so their spread gives the error. */
const DRAWS_PER_GROUP = 8;
const GROUP_SIZE = POINTS * DRAWS_PER_GROUP;
const GROUPS_PER_ROUND = 32;
const ROUND_SIZE = GROUP_SIZE * GROUPS_PER_ROUND;

/** A group costs about as much as this many paths. With many assets, valuing costs more than the network does. */
const pathsPerGroup = (assets: number): number => Math.min(GROUP_SIZE, 8 + Math.floor(assets / 25) * 2);

/** @internal */
export interface MixtureRequest {
  readonly portfolio: Portfolio;
  /** Draws are added until VaR and ES at `levels` are as precise as from this many paths. */
  readonly paths: number;
  readonly levels: readonly number[];
  readonly seed: number;
}

/** @internal */
export interface MixturePnl extends DiscretePnl {
  samplingError(level: number): SamplingError;
}

interface Round {
  readonly pnls: Float64Array;
  readonly weights: Float64Array;
}

/**
 * The distribution of the next step's P&L. It is null if the model has no latent mixture, or if paths would
 * be cheaper. @internal
 */
export function mixturePnl(fitted: FittedModel, request: MixtureRequest): MixturePnl | null {
  const { paths, levels, seed } = request;
  const mixture = fitted.latentMixture?.();
  if (!mixture) return null;
  const width = fitted.assets.length;
  const valuer = createValuer(request.portfolio, marketOf(fitted), 1);
  const drawRound = roundsOf(mixture, valuer, width, seed);
  const partsOf = (outcome: number): Float64Array => {
    const at = (outcome % ROUND_SIZE) * width;
    return positionPnls(valuer, drawRound(Math.floor(outcome / ROUND_SIZE)).returns.subarray(at, at + width));
  };

  const rounds: Round[] = [];
  for (let wanted = 1; wanted * GROUPS_PER_ROUND * pathsPerGroup(width) <= paths; ) {
    while (rounds.length < wanted) {
      const { returns, weights } = drawRound(rounds.length);
      rounds.push({ pnls: valuer.pnl(returns), weights });
    }
    const [pnls, probabilities] = [
      new Float64Array(wanted * ROUND_SIZE),
      new Float64Array(wanted * ROUND_SIZE),
    ];
    for (const [index, round] of rounds.entries()) {
      pnls.set(round.pnls, index * ROUND_SIZE);
      for (let i = 0; i < ROUND_SIZE; i++)
        probabilities[index * ROUND_SIZE + i] = round.weights[i] / rounds.length;
    }
    const law = distributionOfOutcomes({ pnls, probabilities, exact: false, partsOf });
    const varianceOf = groupVariance(pnls, probabilities);
    const varianceRatio = Math.max(
      ...levels.map((level) => paths * relativeVariance(law, level, varianceOf)),
    );
    if (varianceRatio <= 1)
      return { ...law, samplingError: (level) => samplingError(law, level, varianceOf) };
    wanted = Math.ceil(wanted * varianceRatio);
  }
  return null;
}

/** Draws a round of outcomes by its number, and keeps the last. */
function roundsOf(
  mixture: LatentMixture,
  valuer: Valuer,
  width: number,
  seed: number,
): (round: number) => { returns: Float64Array; weights: Float64Array } {
  let slopes: Float64Array | undefined;
  let last: { round: number; returns: Float64Array; weights: Float64Array } | undefined;
  // Each vector has one entry per asset, followed by one for the common factor.
  const [axis, noise] = [new Float64Array(width + 1), new Float64Array(width + 1)];
  return (round) => {
    if (last?.round === round) return last;
    const streams = Array.from(
      { length: GROUPS_PER_ROUND },
      (_, group) => new RandomStream(seed, round * GROUPS_PER_ROUND + group),
    );
    const { mean, loading, sd } = mixture.draw(streams, DRAWS_PER_GROUP);
    slopes ??= slopesOf(
      mixture,
      valuer,
      width,
      (asset, move) => mean[asset] + move * Math.hypot(sd[asset], loading[asset]),
    );
    const [returns, weights] = [new Float64Array(ROUND_SIZE * width), new Float64Array(ROUND_SIZE)];
    for (let draw = 0, outcome = 0, shift = 0; outcome < ROUND_SIZE; draw++) {
      const random = streams[Math.floor(draw / DRAWS_PER_GROUP)];
      // Together, the grids of a group make a finer one.
      shift = draw % DRAWS_PER_GROUP === 0 ? random.uniform() : (shift + 1 / DRAWS_PER_GROUP) % 1;
      const from = draw * width;
      axis[width] = 0;
      for (let i = 0; i < width; i++) {
        axis[i] = slopes[i] * sd[from + i];
        axis[width] += slopes[i] * loading[from + i];
      }
      normalize(axis);
      for (let point = 0; point < POINTS; point++, outcome++) {
        const z = point + shift - POINTS / 2;
        weights[outcome] = Math.exp(-0.5 * z * z);
        random.fillNormal(noise, 0, width + 1);
        const move = z - dot(axis, noise);
        const common = noise[width] + move * axis[width];
        for (let i = 0; i < width; i++) {
          returns[outcome * width + i] =
            mean[from + i] + loading[from + i] * common + sd[from + i] * (noise[i] + move * axis[i]);
        }
      }
    }
    mixture.toReturns(returns);
    const total = weights.reduce((sum, weight) => sum + weight);
    last = { round, returns, weights: weights.map((weight) => weight / total) };
    return last;
  };
}

/**
 * The slope of the P&L in each coordinate of the Gaussian, by central differences of one standard deviation.
 */
function slopesOf(
  mixture: LatentMixture,
  valuer: Valuer,
  width: number,
  numberAt: (asset: number, move: number) => number,
): Float64Array {
  const centre = new Float64Array(width).map((_, asset) => numberAt(asset, 0));
  const rows = new Float64Array(2 * width * width);
  for (let row = 0; row < 2 * width; row++) {
    rows.set(centre, row * width);
    rows[row * width + (row >> 1)] = numberAt(row >> 1, row & 1 ? -1 : 1);
  }
  mixture.toReturns(rows);
  const pnls = valuer.pnl(rows);
  return centre.map((_, i) => (pnls[2 * i] - pnls[2 * i + 1]) / (numberAt(i, 1) - numberAt(i, -1)));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * Scales the axis to unit length. Any direction is valid, so a book with no slope gets the first coordinate.
 */
function normalize(axis: Float64Array): void {
  const length = Math.sqrt(dot(axis, axis));
  const usable = length > 0 && length < Infinity;
  for (let i = 0; i < axis.length; i++) axis[i] = usable ? axis[i] / length : Number(i === 0);
}

function groupVariance(pnls: Float64Array, probabilities: Float64Array): VarianceOfMean {
  return (f) => {
    const sums = new Float64Array(pnls.length / GROUP_SIZE);
    for (let i = 0; i < pnls.length; i++) sums[Math.floor(i / GROUP_SIZE)] += probabilities[i] * f(pnls[i]);
    return sums.length * variance(sums, 1);
  };
}

/**
 * The variance of the estimators behind VaR and ES, relative to that of a single path. The larger of the two
 * is returned.
 */
function relativeVariance(law: DiscretePnl, level: number, varianceOf: VarianceOfMean): number {
  const { values, probabilities } = law;
  const edge = -law.tail(level).var;
  const ratios = [(pnl: number) => Number(pnl <= edge), (pnl: number) => Math.max(0, edge - pnl)].map((f) => {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < values.length && values[i] <= edge; i++) {
      const [value, probability] = [f(values[i]), probabilities?.[i] ?? 0];
      sum += probability * value;
      squares += probability * value * value;
    }
    // A tail with a single value, such as that of an option that expires worthless, has no sampling error.
    return squares - sum * sum > ROUNDING * squares ? varianceOf(f) / (squares - sum * sum) : 0;
  });
  return Math.max(...ratios);
}
