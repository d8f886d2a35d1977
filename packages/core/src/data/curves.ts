import type { FactorList } from './factors.js';

/** The factors of one curve, by ascending tenor. */
export interface Curve {
  readonly name: string;
  readonly quote: 'par' | 'zero';
  readonly isReal?: true;
  readonly tenors: readonly number[];
  readonly factors: readonly number[];
}

/** The yield curves among the factors, keyed by their names in upper case. */
export function curvesOf({ factors = [] }: FactorList): Map<string, Curve> {
  const points = factors
    .flatMap(({ curve }, factor) => (curve ? [{ ...curve, factor }] : []))
    .sort((a, b) => a.tenor - b.tenor);
  const curves = new Map<string, Curve & { tenors: number[]; factors: number[] }>();
  for (const { name, quote, isReal, tenor, factor } of points) {
    const curve = curves.get(name.toUpperCase()) ?? {
      name,
      quote,
      ...(isReal && { isReal }),
      tenors: [],
      factors: [],
    };
    curve.tenors.push(tenor);
    curve.factors.push(factor);
    curves.set(name.toUpperCase(), curve);
  }
  return curves;
}

/**
 * The yield curve that determines the returns of cash and bond funds. It is the nominal curve without a
 * currency, or else the first nominal curve. If there is neither, the separate yields that have a tenor form
 * a par curve.
 * @internal
 */
export function yieldCurveOf(list: FactorList): Curve | null {
  const { factors = [] } = list;
  const curves = curvesOf(list);
  const first = factors.find(({ curve }) => curve && !curve.isReal)?.curve?.name.toUpperCase();
  if (first !== undefined) return curves.get('CURVE') ?? curves.get(first) ?? null;
  const tenors = [...new Set(factors.flatMap(({ tenor }) => tenor ?? []))].sort((a, b) => a - b);
  const places = tenors.map((years) => factors.findIndex(({ tenor }) => tenor === years));
  return tenors.length > 0 ? { name: 'curve', quote: 'par', tenors, factors: places } : null;
}
