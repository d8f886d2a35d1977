// The early-exercise premium of an American put, at a constant rate r, yield q and volatility σ. Per unit of
// strike, it depends on the log moneyness and on three numbers: the deviation σ√T, the interest rT, and the
// gap (r - q)T. One finite-difference solution gives the premium for all moneyness at once. It is tabulated
// on demand at the nodes of a fixed grid over those three numbers, and interpolated. All options and
// scenarios share the tables.
import { fastExp } from './fast-math.js';

// These are about the widest spacings that held 3,000 random options of up to five years within 0.1% of their value, or
// 0.01% of the spot, of QuantLib's prices.
const LOG_DEVIATION_STEP = 0.1;
const RATE_STEP = 0.125;
/** Nodes of the interest and of the gap are evenly spaced below this size, and geometrically above it. */
const RATE_SCALE = 0.002;
/** The spacing of a table, and its extent beyond the strike, both in standard deviations. */
const SPACING = 0.085;
const HALF_WIDTH = 5;
/** The explicit scheme is of fourth order in space where a time step is a third of the squared spacing. */
const TIME_STEPS = Math.round(3 / SPACING ** 2);
/** If the drift exceeds this many standard deviations, the path is treated as deterministic. */
const LARGEST_DRIFT = 30;
/** About 40 MB. */
const MOST_TABLES = 30_000;

interface Table {
  /** The log moneyness of the first entry, in deviations. */
  readonly first: number;
  readonly premiums: Float64Array;
}

/** The box between eight nodes: where it starts and how wide it is on each axis, and the tables of its corners. */
interface Cell {
  readonly starts: readonly number[];
  readonly widths: readonly number[];
  readonly corners: readonly Table[];
}

const tables = new Map<number, Table>();
const cells = new Map<number, Cell>();

const keyOf = (i: number, j: number, k: number): number => (i * 512 + j) * 512 + k;
const deviationAt = (node: number): number => fastExp(node * LOG_DEVIATION_STEP);
const rateAt = (node: number): number =>
  (RATE_SCALE * (fastExp(node * RATE_STEP) - fastExp(-node * RATE_STEP))) / 2;

/**
 * The value of an American put with a strike of 1, given that of the European one.
 * `logSpot` is the log of the spot over the strike.
 */
export function americanPut(
  european: number,
  logSpot: number,
  deviation: number,
  interest: number,
  income: number,
): number {
  // Early exercise is never optimal if the interest rate is at most zero and at most the underlying's yield.
  if (interest <= 0 && interest <= income) return european;
  const lowerBound = zeroVolatilityValue(fastExp(logSpot), interest, income);
  if (!(deviation > 0)) return Math.max(european, lowerBound);
  const gap = interest - income;
  const i = Math.floor(Math.log(deviation) / LOG_DEVIATION_STEP);
  const j = Math.floor(Math.asinh(interest / RATE_SCALE) / RATE_STEP);
  const k = Math.floor(Math.asinh(gap / RATE_SCALE) / RATE_STEP);
  const { starts, widths, corners } = cells.get(keyOf(i, j, k)) ?? addCell(i, j, k);
  // The premium is nearly linear in each of the three, so the weights are too.
  const x = (deviation - starts[0]) / widths[0];
  const y = (interest - starts[1]) / widths[1];
  const z = (gap - starts[2]) / widths[2];
  const moneyness = logSpot / deviation;
  let premium = 0;
  for (let corner = 0; corner < 8; corner++) {
    const weight = (corner & 1 ? x : 1 - x) * (corner & 2 ? y : 1 - y) * (corner & 4 ? z : 1 - z);
    const { first, premiums } = corners[corner];
    const place = (moneyness - first) / SPACING;
    const below = Math.floor(place);
    if (below >= 0 && below < premiums.length - 1)
      premium += weight * (premiums[below] + (place - below) * (premiums[below + 1] - premiums[below]));
  }
  return Math.max(european + premium, lowerBound);
}

/**
 * The value of exercising at the best time before the expiry if the volatility were zero. It is a lower bound
 * of the put.
 */
function zeroVolatilityValue(spot: number, interest: number, income: number): number {
  const now = Math.max(0, 1 - spot);
  const share = Math.log((income * spot) / interest) / (income - interest);
  return share > 0 && share < 1
    ? Math.max(now, fastExp(-interest * share) - spot * fastExp(-income * share))
    : now;
}

function addCell(i: number, j: number, k: number): Cell {
  if (tables.size >= MOST_TABLES) {
    tables.clear();
    cells.clear();
  }
  const starts = [deviationAt(i), rateAt(j), rateAt(k)];
  const widths = [deviationAt(i + 1), rateAt(j + 1), rateAt(k + 1)].map((end, axis) => end - starts[axis]);
  const corners = Array.from({ length: 8 }, (_, corner) =>
    tableAt(i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2)),
  );
  const cell = { starts, widths, corners };
  cells.set(keyOf(i, j, k), cell);
  return cell;
}

function tableAt(i: number, j: number, k: number): Table {
  const key = keyOf(i, j, k);
  const table = tables.get(key) ?? solve(deviationAt(i), rateAt(j), rateAt(j) - rateAt(k));
  tables.set(key, table);
  return table;
}

/**
 * Solves for the premium by explicit finite differences. On a grid that moves with the drift, and in forward
 * values, both puts satisfy the heat equation. They are solved together, so that the discretisation error
 * cancels in their difference.
 */
function solve(deviation: number, interest: number, income: number): Table {
  const drift = (interest - income) / deviation - deviation / 2;
  if (!(Math.abs(drift) < LARGEST_DRIFT)) return { first: 0, premiums: new Float64Array() };
  const lowest = Math.floor((Math.min(0, drift) - HALF_WIDTH) / SPACING);
  const size = Math.ceil((Math.max(0, drift) + HALF_WIDTH) / SPACING) - lowest + 1;
  const spots = Float64Array.from({ length: size }, (_, at) => Math.exp(deviation * SPACING * (lowest + at)));
  const european = spots.map((spot) => Math.max(0, 1 - spot));
  const american = european.slice();
  const side = 0.5 / TIME_STEPS / SPACING ** 2;
  for (let step = 1; step <= TIME_STEPS; step++) {
    const time = step / TIME_STEPS;
    const strike = Math.exp(interest * time);
    const scale = strike * Math.exp(-deviation * drift * time);
    let belowEuropean = european[0];
    let belowAmerican = american[0];
    for (let at = 1; at < size - 1; at++) {
      const e = european[at];
      const a = american[at];
      european[at] = e + side * (belowEuropean - 2 * e + european[at + 1]);
      const held = a + side * (belowAmerican - 2 * a + american[at + 1]);
      const exercised = strike - scale * spots[at];
      american[at] = Math.max(held, exercised);
      belowEuropean = e;
      belowAmerican = a;
    }
    european[0] = 1 - spots[0] * Math.exp((deviation ** 2 * time) / 2);
    const best = strike * zeroVolatilityValue((scale * spots[0]) / strike, interest * time, income * time);
    american[0] = Math.max(european[0], best);
  }
  const discount = Math.exp(-interest);
  return {
    first: lowest * SPACING - drift,
    premiums: american.map((value, at) => discount * Math.max(0, value - european[at])),
  };
}
