import { requireKnownKeys } from '../arguments.js';
import { type MarketState, marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { FittedModel } from '../model/contract.js';
import type { Assumption } from '../paths/assumptions.js';
import { bookExposures, type Exposure } from '../pricing/exposures.js';
import { unitOf } from '../pricing/portfolio.js';
import { type Warned, warned } from '../warnings.js';
import {
  FORECAST_KEYS,
  type ForecastOptions,
  portfolioOf,
  refuseModelOptions,
  requestOf,
} from './forecast-pnl.js';
import { type Group, groupsOf } from './groups.js';
import { checkedLevels, type RiskEstimate } from './measure-level.js';
import { measureRisk, type RiskOptions } from './measure-risk.js';
import type { PnlDistribution } from './pnl-distribution.js';
import { type Study, studyModel, studyScenarios } from './study.js';
import { type Reweighted, reweigh, type View } from './what-if/views.js';

export const ASSESS_KEYS = ['levels', 'views', 'by', ...FORECAST_KEYS];

export interface AssessOptions extends RiskOptions, ForecastOptions {
  readonly views?: readonly View[];
  /** The tags to group positions by. `type`, `currency` and `factor` may also be used. */
  readonly by?: readonly string[];
}

export interface GroupRisk {
  /** The name of the tag. `name` is this group's value of that tag. */
  readonly by: string;
  readonly name: string;
  readonly value: number;
  /**
   * One entry per level, with the group's stand-alone VaR and ES. The contributions of one tag's groups sum
   * to the book's ES.
   */
  readonly risk: readonly {
    readonly level: number;
    readonly var: number;
    readonly es: number;
    readonly contribution: number;
  }[];
}

export interface PositionRisk {
  readonly name: string;
  readonly value: number;
  /** One entry per confidence level. */
  readonly risk: readonly {
    readonly level: number;
    /**
     * The position's ES contribution, which is its mean loss in the book's tail. `share` is its fraction of
     * the book's ES.
     */
    readonly es: number;
    readonly share: number | null;
    /** The book's VaR if this position were closed. */
    readonly varWithout: number;
  }[];
}

export interface ViewEffect extends Pick<Reweighted, 'effectiveScenarios' | 'largestWeight' | 'method'> {
  /** The risk on the same paths without the views. */
  readonly riskWithout: readonly RiskEstimate[];
}

/** The risk of a book, as `esg risk` reports it. */
export interface RiskAssessment extends Warned {
  readonly market: MarketState;
  readonly unit: 'money' | 'fraction';
  /** The currency of the amounts, where the book names one. */
  readonly base?: string;
  /** The sum of the positions' values. */
  readonly value: number;
  readonly risk: readonly RiskEstimate[];
  readonly positions: readonly PositionRisk[];
  /** Present if `by` was given. */
  readonly groups?: readonly GroupRisk[];
  readonly exposures: readonly Exposure[];
  /**
   * The assumptions for the factors that the book depends on. It is empty if the length of a step is unknown.
   */
  readonly assumptions: readonly Assumption[];
  readonly views: ViewEffect | null;
  readonly pnl: PnlDistribution;
}

/**
 * Computes a book's VaR and ES with their standard errors, each position's contribution, and the assumptions
 * of the forecast.
 *
 * @example
 * const { risk, positions, warnings } = assessRisk(fitted, { portfolio, horizon: 10, levels: [0.99] });
 */
export function assessRisk(source: FittedModel | ScenarioSet, options: AssessOptions = {}): RiskAssessment {
  requireKnownKeys('assessRisk', options, ASSESS_KEYS);
  const { views = [] } = options;
  const portfolio = portfolioOf(options);
  const groups = groupsOf(portfolio, options.by ?? [], marketOf(source));
  const wanted = { levels: checkedLevels(options.levels), byPosition: true, groups };
  const isModel = 'simulate' in source;
  if (!isModel) refuseModelOptions(source, options);
  if (views.length === 0) {
    const study = isModel ? studyModel(source, options, wanted) : studyScenarios(source, portfolio, wanted);
    return assessmentOf(study, portfolio, groups, null);
  }
  const plain = isModel ? source.simulate(requestOf(options)) : source;
  const { reweighted, varianceOf } = reweigh(plain, views);
  const { scenarios, effectiveScenarios, largestWeight, method, warningDetails } = reweighted;
  // A view on one mean also moves the means of correlated assets, so no mean comes from history alone any
  // more.
  const meansSet = views.some(({ on }) => on !== 'volatility') ? plain.assets : [];
  const viewed = { ...wanted, underViews: { scenarios, meansSet, varianceOf } };
  const study = isModel ? studyModel(source, options, viewed) : studyScenarios(scenarios, portfolio, viewed);
  const riskWithout = measureRisk(plain, { levels: wanted.levels, portfolio });
  return assessmentOf(
    { ...study, warningDetails: [...warningDetails, ...study.warningDetails] },
    portfolio,
    groups,
    {
      effectiveScenarios,
      largestWeight,
      method,
      riskWithout,
    },
  );
}

export function assessmentOf(
  study: Study,
  portfolio: Portfolio,
  groups: readonly Group[],
  views: ViewEffect | null,
): RiskAssessment {
  const { market, valuer, risk, varWithout, groupRisk, assumptions, pnl } = study;
  const positions = valuer.names.map((name, position) => ({
    name,
    value: valuer.values[position],
    risk: risk.map(({ level, contributions }, at) => {
      const { es, share } = contributions[position];
      return { level, es, share, varWithout: varWithout[at][position] };
    }),
  }));
  const ofGroups = groups.map(
    ({ by, name, members }, group): GroupRisk => ({
      by,
      name,
      value: members.reduce((sum, position) => sum + valuer.values[position], 0),
      risk: risk.map(({ level, contributions }, at) => ({
        level,
        ...groupRisk[at][group],
        contribution: members.reduce((sum, position) => sum + contributions[position].es, 0),
      })),
    }),
  );
  return {
    market,
    unit: unitOf(portfolio),
    base: valuer.base,
    value: valuer.values.reduce((sum, value) => sum + value, 0),
    risk,
    positions,
    ...(groups.length > 0 && { groups: ofGroups }),
    exposures: bookExposures(portfolio, market),
    assumptions,
    views,
    pnl,
    ...warned([...risk.flatMap(({ warningDetails }) => warningDetails), ...study.warningDetails]),
  };
}
