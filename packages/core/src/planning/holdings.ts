// What each name of an allocation earns along a path.

import { type Curve, yieldCurveOf } from '../data/curves.js';
import { isHoldable, isSignedPrice, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { createGrowth, type GrowthAlong, type Holding } from '../pricing/growth.js';
import { INSTANT, lengthOfTime } from '../pricing/schedule.js';
import { type Warning, warning } from '../warnings.js';
import { holdingNames, type Plan } from './plan.js';

export interface Holdings {
  readonly names: readonly string[];
  /** The factors that the funds are valued on; null if none is held. */
  readonly curve: {
    readonly quote: Curve['quote'];
    readonly factors: readonly string[];
    readonly tenors: readonly number[];
  } | null;
  readonly warnings: readonly Warning[];
  /** As the ledger takes it: the holdings, and then the price level. */
  readonly growthAlong: GrowthAlong;
}

const LONGEST_TENOR = 100;
/** A tenor that is this many times beyond the curve's last, or short of its first, is guessed at. */
const REACH = 1.25;

export function compileHoldings(plan: Plan, market: MarketState, stepsAYear: number): Holdings {
  const names = holdingNames(plan);
  const curve = market.levels && yieldCurveOf(market);
  const sources = [
    ...names.map((name) => sourceOf(name, plan, market, curve, stepsAYear)),
    inflationOf(plan, market),
  ];
  const held = sources.flatMap((source, at) => ('tenor' in source ? [{ at, tenor: source.tenor }] : []));
  return {
    names,
    curve:
      held.length === 0
        ? null
        : curve && {
            quote: curve.quote,
            factors: curve.factors.map((at) => market.assets[at]),
            tenors: curve.tenors,
          },
    warnings: curve ? held.flatMap(({ at, tenor }) => reachWarnings(names[at], tenor, curve, market)) : [],
    growthAlong: createGrowth(
      sources,
      { factors: market.assets.length, stepsAYear, curve },
      plan.years * stepsAYear,
    ),
  };
}

function sourceOf(
  name: string,
  { fixedReturns = {} }: Plan,
  market: MarketState,
  curve: Curve | null,
  stepsAYear: number,
): Holding {
  if (Object.hasOwn(fixedReturns, name)) return { fixed: fixedReturns[name] };
  const factor = market.assets.indexOf(name);
  const grows = (at: number): boolean => isHoldable(market, at) && !isSignedPrice(market, at);
  if (factor >= 0 && grows(factor)) return { factor };
  const tenor = /^cash$/i.test(name) ? 1 / stepsAYear : lengthOfTime(/^bond:(.*)/i.exec(name)?.[1] ?? '');
  if (tenor === null) {
    const choices = [
      ...market.assets.filter((_, at) => grows(at)),
      ...Object.keys(fixedReturns),
      ...(curve ? ['cash', 'bond:10Y'] : []),
    ];
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `The allocation names ${quote(name)}, which ${factor < 0 ? 'is not among the assets' : 'cannot be held'}. Choose from ${quoteList(choices, 20)}${curve ? ', or a bond of another tenor' : ''}.`,
    );
  }
  if (!curve)
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(name)} earns the yields of a curve, and there is none. Add \`curves\`, or \`rates\` with a tenor in each heading, such as 3M and 10Y; or give it a return in \`fixedReturns\`.`,
    );
  if (tenor >= 1 / stepsAYear - INSTANT && tenor <= LONGEST_TENOR) return { tenor };
  throw new EsgError(
    'INVALID_OPTION',
    `The tenor of ${quote(name)} must lie between one step and ${LONGEST_TENOR} years. For less, hold cash.`,
  );
}

function inflationOf({ fixedInflation }: Plan, market: MarketState): Holding {
  const [index] = namesOfKind(market, 'inflation');
  if (index === undefined) return { fixed: fixedInflation ?? 0 };
  if (fixedInflation === undefined) return { factor: market.assets.indexOf(index) };
  throw new EsgError(
    'INVALID_OPTION',
    `The paths have their own inflation, ${quote(index)}, so it cannot be fixed. Set its long-run level, as in economy:inflation=0.02.`,
  );
}

function reachWarnings(
  name: string,
  tenor: number,
  { tenors, factors }: Curve,
  { assets }: MarketState,
): Warning[] {
  const last = tenors.length - 1;
  const end = tenor > REACH * tenors[last] ? last : REACH * Math.max(tenor, 1) < tenors[0] ? 0 : -1;
  if (end < 0) return [];
  return [
    warning(
      'BEYOND_CURVE',
      `The curve has no yield near the tenor of ${quote(name)}, so it earns that of ${quote(assets[factors[end]])}, which misstates its return and its risk. Add a nearer yield, or hold another tenor.`,
    ),
  ];
}
