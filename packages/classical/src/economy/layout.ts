// Sorts the columns of the data into economies, spreads, exchange rates and assets.
import { EsgError, type FactorList, type MarketData } from '@esg/core';
import { column, kindOf, quote, quoteList, roleOf } from '@esg/core/authoring';
import { curvesOf, isSignedPrice, pairOf, priceIndexOf, yieldCurveOf } from '@esg/core/internal';
import { centred, firstKnown, regress } from './regression.js';
import { isCurveFactor, type Series, seriesOf } from './series.js';

/**
 * A rate off the curve counts as a spread, not a yield, if it moves by less than this share of a parallel
 * shift of the curve.
 */
const MIN_YIELD_BETA = 0.5;

export interface Group {
  /** The name of its curve in capitals, or the currency of its price index. */
  readonly currency?: string;
  readonly isReal?: boolean;
  readonly series: readonly Series[];
}

export function columnsOfKind(list: FactorList, kind: ReturnType<typeof kindOf>): number[] {
  return [...list.assets.keys()].filter((at) => kindOf(list, at) === kind);
}

/** The first economy, then each other curve with its price index, and last the spreads. */
export function groupsOf(data: MarketData): Group[] {
  requireSupported(data);
  const curve = yieldCurveOf(data);
  const home = priceIndexOf(data);
  const curves = curvesOf(data);
  const abroad = columnsOfKind(data, 'inflation').filter((at) => at !== home);
  const currencyOf = (at: number): string | undefined => data.factors?.[at].currency;
  const currencies = abroad.map(currencyOf);
  if (currencies.includes(undefined) || new Set(currencies).size < currencies.length)
    throw new EsgError(
      'UNSUPPORTED',
      `economy takes one price index for each currency. Give ${quoteList(abroad.map((at) => data.assets[at]))} a role such as "price-index:EUR", or leave it out.`,
    );
  const name = curve?.name.toUpperCase();
  const offCurve = columnsOfKind(data, 'rate').filter(
    (at) => !data.factors?.[at].curve && !curve?.factors.includes(at),
  );
  const anchors = seriesOf({ indices: [], curve })
    .filter(({ role }) => isCurveFactor(role))
    .slice(0, 2);
  const spreads = offCurve.filter((at) => isSpread(data, at, anchors));
  const others = offCurve.filter((at) => !spreads.includes(at));
  const foreign = [...new Set([...curves.keys(), ...currencies])].filter((currency) => currency !== name);
  return [
    { currency: name, series: seriesOf({ indices: home < 0 ? [] : [home], curve, others }) },
    ...foreign.map((currency) => {
      const own = curves.get(currency ?? '');
      const indices = abroad.filter((at) => currencyOf(at) === currency);
      return { currency, isReal: own?.isReal, series: seriesOf({ indices, curve: own }) };
    }),
    ...(spreads.length > 0
      ? [{ series: spreads.map((factor): Series => ({ role: 'spread', factor })) }]
      : []),
  ];
}

function isSpread(data: MarketData, factor: number, anchors: readonly Series[]): boolean {
  if (roleOf(data, factor) === 'spread') return true;
  const changes = [factor, ...anchors.map((one) => one.factor)].map((at) =>
    column(data.returns, data.assets.length, at),
  );
  const [own, ...curve] = changes.map((values) => centred(values.subarray(firstKnown(...changes))));
  return curve.length > 0 && regress(own, curve).coefficients.reduce((a, b) => a + b) < MIN_YIELD_BETA;
}

function requireSupported(data: MarketData): void {
  const signed = data.assets.find((_, at) => isSignedPrice(data, at));
  if (signed !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `The economy model would treat the signed price ${quote(signed)} as a rate. Leave out its role, since prices above zero need none, or choose another \`model\`.`,
    );
  if (!data.prices && columnsOfKind(data, 'rate').length > 0)
    throw new EsgError(
      'UNSUPPORTED',
      'economy needs the levels of rates, and the data hold only changes. Give levels.',
    );
}

/** The position of a series: the index of its group, and its index among that group's series. */
export type Place = readonly [group: number, series: number];

/**
 * The two series whose difference is an exchange rate's drift: first that of the quote currency, then that of
 * the unit currency. Returns null if the data lack them.
 */
export function paritiesOf(
  list: FactorList,
  factor: number,
  groups: readonly Group[],
): [Place, Place] | null {
  const pair = pairOf(list, factor);
  if (!pair) return null;
  const found = [pair.quote, pair.unit].map((code) => groups.findIndex(({ currency }) => currency === code));
  // If the first economy has no currency name, it is assumed to have the pair's currency that no other
  // economy has.
  const isUnnamed = (groups[0].currency ?? 'CURVE') === 'CURVE';
  const sides = found.map((group, side) => (group < 0 && isUnnamed && found[1 - side] > 0 ? 0 : group));
  for (const role of ['short', 'long', 'inflation']) {
    const [first, second] = sides.map(
      (group): Place => [group, groups[group]?.series.findIndex((one) => one.role === role) ?? -1],
    );
    if (first[1] >= 0 && second[1] >= 0) return [first, second];
  }
  return null;
}
