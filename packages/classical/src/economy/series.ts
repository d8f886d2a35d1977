// The series that revert: underlying inflation and the rates, and the scale on which each is linear.
import { EsgError, type FactorList, type MarketData } from '@esg/core';
import { column, kindOf, mean, quote } from '@esg/core/authoring';
import { isSignedPrice, yieldCurveOf } from '@esg/core/internal';

/**
 * `long`, `short` and `bend` are the factors of the curve, and `other` is a rate that is not on it. A `tenor` follows
 * the curve's factors, with no shock of its own.
 */
export type Role = 'inflation' | 'long' | 'short' | 'bend' | 'other' | 'tenor';

export interface Series {
  readonly role: Role;
  /** Its column in the data. */
  readonly factor: number;
}

/** Each series may depend on those before it, so the whole is stable if each reverts. */
export function seriesOf(list: FactorList): Series[] {
  const signed = list.assets.find((_, at) => isSignedPrice(list, at));
  if (signed !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `The economy model would take the signed price ${quote(signed)} for a rate. Leave out its role, since prices above zero need none, or choose another \`model\`.`,
    );
  const { tenors = [], factors = [] } = yieldCurveOf(list) ?? {};
  const nearest = (years: number): number => {
    const gaps = tenors.map((tenor) => Math.abs(Math.log(tenor / years)));
    return factors[gaps.indexOf(Math.min(...gaps))];
  };
  const columns = [...list.assets.keys()];
  const candidates: [Role, (number | undefined)[]][] = [
    ['inflation', columns.filter((at) => kindOf(list, at) === 'inflation')],
    ['long', [nearest(10)]],
    ['short', [nearest(0.25)]],
    ['bend', [nearest(2), nearest(30)]],
    ['other', columns.filter((at) => kindOf(list, at) === 'rate' && !factors.includes(at))],
    ['tenor', [...factors]],
  ];
  const series: Series[] = [];
  for (const [role, places] of candidates)
    for (const factor of places)
      if (factor !== undefined && !series.some((one) => one.factor === factor)) series.push({ role, factor });
  return series;
}

/** How many series have shocks. They come first. */
export function countShocks(series: readonly Series[]): number {
  return series.filter(({ role }) => role !== 'tenor').length;
}

const RATE_UNIT = 0.002;
const INFLATION_UNIT = 0.01;

/**
 * The level at a point of the linear scale. Far above the floor a rate grows with the point's power 1.5 and inflation
 * with its square, so their volatility grows with the level. Toward the floor it fades.
 */
export function levelAt(point: number, floor: number, isInflation: boolean): number {
  const root = point + Math.sqrt(point * point + 1);
  return floor + root * (isInflation ? INFLATION_UNIT * root : RATE_UNIT * Math.sqrt(root));
}

export function pointOf(level: number, floor: number, isInflation: boolean): number {
  const height = level - floor;
  const root = isInflation ? Math.sqrt(height / INFLATION_UNIT) : (height / RATE_UNIT) ** (2 / 3);
  return (root - 1 / root) / 2;
}

/** The weight of the latest step in underlying inflation, a moving average with a memory of one year. */
export function smoothingOf(stepsAYear: number): number {
  return -Math.expm1(-1 / stepsAYear);
}

/** Each series' level on every row. `before` has those of the row before the first, where they are known. */
export function levelsOf(
  data: MarketData,
  series: readonly Series[],
  stepsAYear: number,
  before?: Float64Array,
): Float64Array[] {
  const width = data.assets.length;
  const smoothing = smoothingOf(stepsAYear);
  return series.map(({ role, factor }, i) => {
    if (role !== 'inflation' && data.prices) return column(data.prices, width, factor);
    const changes = column(data.returns, width, factor);
    let level = before?.[i] ?? stepsAYear * mean(changes.subarray(0, Math.ceil(2 * stepsAYear)));
    return changes.map((change) => {
      level += role === 'inflation' ? smoothing * (stepsAYear * change - level) : change;
      return level;
    });
  });
}
