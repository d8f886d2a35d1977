// Resolves each name in an allocation to the source of its returns along a path.

import { type Curve, curvesOf, yieldCurveOf } from '../data/curves.js';
import { isHoldable, isSignedPrice, kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { priceIndexOf } from '../paths/price-index.js';
import { exchangeRatesOf, findRoute } from '../pricing/currencies.js';
import { type BondFund, createGrowth, type GrowthAlong, type Holding } from '../pricing/growth.js';
import { INSTANT, lengthOfTime } from '../pricing/schedule.js';
import { type Warning, warning } from '../warnings.js';
import type { Plan } from './plan.js';

export interface Holdings {
  readonly names: readonly string[];
  /** The factors that the funds are valued on; null if none is held. */
  readonly curve: {
    readonly quote: Curve['quote'];
    readonly factors: readonly string[];
    readonly tenors: readonly number[];
  } | null;
  readonly warnings: readonly Warning[];
  /** Computes a path's growth factors in the ledger's layout: the holdings, and then the price level. */
  readonly growthAlong: GrowthAlong;
}

/** The fields of a plan that affect the returns of its holdings. */
export type Terms = Pick<Plan, 'fixedReturns' | 'fixedInflation' | 'defaultLoss'>;

/**
 * Matches `cash` or `bond:10Y`, with an optional currency before the tenor and an optional spread after it.
 */
export const FUND_NAME = /^(?:cash(?::([a-z]{3}))?|bond:(?:([a-z]{3}):)?([^+]*)(?:\+(.+))?)$/i;
/**
 * The fraction of the spread that is lost, as a round figure. Defaults alone cost less than this for a Baa
 * spread, and about half of a high-yield spread. A fund also loses when it sells downgraded bonds.
 */
const DEFAULT_CREDIT_LOSS = 0.35;
const LONGEST_TENOR = 100;
/** A tenor gets a warning if it lies outside the curve's tenors by more than this factor. */
const MAX_EXTRAPOLATION = 1.25;

export function compileHoldings(
  names: readonly string[],
  plan: Terms,
  market: MarketState,
  { stepsAYear, steps }: { readonly stepsAYear: number; readonly steps: number },
): Holdings {
  const curve = market.levels && yieldCurveOf(market);
  const sources = [
    ...names.map((name) => sourceOf(name, plan, market, curve, stepsAYear)),
    inflationOf(plan, market),
  ];
  const held = sources.flatMap((source, at) => ('tenor' in source ? [{ at, ...source }] : []));
  if (
    plan.defaultLoss !== undefined &&
    !(plan.defaultLoss >= 0 && plan.defaultLoss <= 1 && held.some(({ credit }) => credit))
  )
    throw new EsgError(
      'INVALID_OPTION',
      '`defaultLoss` is a share from 0 to 1 of the spread of a corporate fund, such as bond:7Y+BAA. Hold one, or leave it out.',
    );
  return {
    names,
    curve: held.every((fund) => fund.curve)
      ? null
      : curve && {
          quote: curve.quote,
          factors: curve.factors.map((at) => market.assets[at]),
          tenors: curve.tenors,
        },
    warnings: curve
      ? held.flatMap((fund) => extrapolationWarnings(names[fund.at], fund.tenor, fund.curve ?? curve, market))
      : [],
    growthAlong: createGrowth(sources, { factors: market.assets.length, stepsAYear, curve }, steps),
  };
}

function sourceOf(
  name: string,
  { fixedReturns = {}, defaultLoss = DEFAULT_CREDIT_LOSS }: Terms,
  market: MarketState,
  curve: Curve | null,
  stepsAYear: number,
): Holding {
  if (Object.hasOwn(fixedReturns, name)) return { fixed: fixedReturns[name] };
  const factor = market.assets.indexOf(name);
  const grows = (at: number): boolean => isHoldable(market, at) && !isSignedPrice(market, at);
  if (factor >= 0 && grows(factor)) return { factor };
  const [isFund, ofCash, currency = ofCash, term, spread] = FUND_NAME.exec(name) ?? [];
  const tenor = isFund && term === undefined ? 1 / stepsAYear : lengthOfTime(term ?? '');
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
  if (tenor >= 1 / stepsAYear - INSTANT && tenor <= LONGEST_TENOR)
    return {
      tenor,
      ...(currency && foreignTerms(name, currency.toUpperCase(), curve, market)),
      ...(spread && { credit: { spread: spreadOf(name, spread.trim(), market), loss: defaultLoss } }),
    };
  throw new EsgError(
    'INVALID_OPTION',
    `The tenor of ${quote(name)} must lie between one step and ${LONGEST_TENOR} years. For less, hold cash.`,
  );
}

function spreadOf(fund: string, typed: string, market: MarketState): number {
  const { assets, factors } = market;
  const isSpread = (at: number): boolean =>
    kindOf(market, at) === 'rate' &&
    !isSignedPrice(market, at) &&
    !factors?.[at].curve &&
    !factors?.[at].tenor;
  const found = assets.findIndex((name, at) => isSpread(at) && name.toLowerCase() === typed.toLowerCase());
  if (found >= 0) return found;
  const choices = assets.filter((_, at) => isSpread(at));
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `${quote(fund)} earns the spread ${quote(typed)}, which is not among the spreads. ${choices.length > 0 ? `Choose from ${quoteList(choices)}` : `Add a file that has it, with \`role: "${typed}=spread"\``}.`,
  );
}

/**
 * The curve of a fund in a foreign currency, and the exchange rates that convert it. The fund is not hedged.
 */
function foreignTerms(
  fund: string,
  currency: string,
  home: Curve,
  market: MarketState,
): Pick<BondFund, 'curve' | 'route'> {
  const base = home.name.toUpperCase();
  if (currency === base) return {};
  const curve = curvesOf(market).get(currency);
  const route = curve && findRoute(exchangeRatesOf(market), currency, base);
  if (route) return { curve, route };
  const remedy = !curve
    ? `there is no curve of that currency. Add one, as in \`zeroCurve: "${currency}=FILE"\``
    : base === 'CURVE'
      ? 'the first curve has no currency. Name it, as in `parCurve: "USD=FILE"`'
      : `no exchange rate converts that to ${base}. Add a column such as ${currency}${base}`;
  throw new EsgError('INVALID_OPTION', `${quote(fund)} is in ${currency}, and ${remedy}.`);
}

function inflationOf({ fixedInflation }: Terms, market: MarketState): Holding {
  const factor = priceIndexOf(market);
  if (factor < 0) return { fixed: fixedInflation ?? 0 };
  if (fixedInflation === undefined) return { factor };
  throw new EsgError(
    'INVALID_OPTION',
    `The paths have their own inflation, ${quote(market.assets[factor])}, so it cannot be fixed. Set its long-run level, as in economy:inflation=0.02.`,
  );
}

function extrapolationWarnings(
  name: string,
  tenor: number,
  { tenors, factors }: Curve,
  { assets }: MarketState,
): Warning[] {
  const last = tenors.length - 1;
  const end =
    tenor > MAX_EXTRAPOLATION * tenors[last]
      ? last
      : MAX_EXTRAPOLATION * Math.max(tenor, 1) < tenors[0]
        ? 0
        : -1;
  if (end < 0) return [];
  return [
    warning(
      'BEYOND_CURVE',
      `The curve has no yield near the tenor of ${quote(name)}, so it earns that of ${quote(assets[factors[end]])}, which misstates its return and its risk. Add a nearer yield, or hold another tenor.`,
    ),
  ];
}
