// One pass over a forecast, which gives its risk, its assumptions and its warnings.
import { type MarketState, marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import {
  type Assumption,
  assumptionsOf,
  type HorizonMoments,
  momentsOfMixture,
  momentsOfPaths,
} from '../paths/assumptions.js';
import { premiumWarnings } from '../paths/describe-paths.js';
import { longRunWarnings } from '../paths/long-run.js';
import { createPathRecord, type PathRecord, type PathSums } from '../paths/path-record.js';
import { plausibilityWarnings } from '../paths/plausibility.js';
import { requestWarnings } from '../paths/request-warnings.js';
import { createValuer } from '../pricing/create-valuer.js';
import { unitOf } from '../pricing/portfolio.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import { type Warning, warningsOf } from '../warnings.js';
import { meanWarnings, otherBookWarnings } from './book-warnings.js';
import { continuousPnl } from './continuous-pnl.js';
import { bestSource, type ClosedForm, type ForecastOptions, portfolioOf, requestOf } from './forecast-pnl.js';
import type { Group } from './groups.js';
import { measureLevel, type RiskEstimate } from './measure-level.js';
import { type OutcomeSource, storedOutcomes, valueOutcomes } from './outcome-source.js';
import { createPartTails, type PartTails } from './part-tails.js';
import type { DiscretePnl, PnlDistribution, TailRisk } from './pnl-distribution.js';
import type { VarianceOfMean } from './sampling-error.js';

export interface UnderViews {
  readonly scenarios: ScenarioSet;
  /** The factors whose means the views have changed. */
  readonly meansSet: readonly string[];
  /** The Monte Carlo variance of the mean of `values`, which has one entry per path. */
  varianceOf(values: Float64Array): number;
}

export interface Wanted {
  readonly levels: readonly number[];
  /** Whether to find the VaR without each position. */
  readonly byPosition: boolean;
  /** The groups whose stand-alone risk is wanted. It is used only with `byPosition`. */
  readonly groups?: readonly Group[];
  /** Scenarios reweighted by views, which replace those of the source. */
  readonly underViews?: UnderViews;
  /** Results that were gathered elsewhere, which replace the pass over a model's paths. */
  readonly gathered?: Gathered;
}

/** The results of a pass over the outcomes. */
interface Gathered {
  readonly pnl: DiscretePnl;
  readonly record: PathRecord;
  readonly parts: PartTails | undefined;
}

export interface Study {
  readonly market: MarketState;
  readonly valuer: Valuer;
  readonly pnl: PnlDistribution;
  readonly risk: readonly RiskEstimate[];
  /** The VaR without each position, at `[level][position]`. It is empty unless `byPosition` was set. */
  readonly varWithout: readonly (readonly number[])[];
  /** The stand-alone risk of each group, at `[level][group]`. */
  readonly groupRisk: readonly (readonly TailRisk[])[];
  /** The assumptions for the factors that the book depends on. */
  readonly assumptions: readonly Assumption[];
  /** The warnings that apply to all levels. */
  readonly warningDetails: readonly Warning[];
}

interface Subject extends Wanted {
  readonly market: MarketState;
  readonly valuer: Valuer;
  readonly horizon: number;
  readonly historyVolatilities?: readonly number[];
  readonly longTerm?: boolean;
  /** Compares a model's paths with its history. */
  checkPaths?(sums: PathSums, moments: readonly HorizonMoments[]): Warning[];
}

interface Findings extends Pick<Study, 'pnl' | 'varWithout' | 'groupRisk' | 'warningDetails'> {
  readonly moments: readonly HorizonMoments[];
}

export function studyModel(fitted: FittedModel, options: ForecastOptions, wanted: Wanted): Study {
  const portfolio = portfolioOf(options);
  const { underViews } = wanted;
  const request = requestOf(options);
  const { horizon, drift = {} } = request;
  const market = marketOf(fitted);
  const valuer = createValuer(portfolio, market, horizon);
  const subject = {
    ...wanted,
    market,
    valuer,
    horizon,
    historyVolatilities: fitted.historyVolatilities,
    longTerm: fitted.model.longTerm,
    checkPaths: (sums: PathSums, moments: readonly HorizonMoments[]) =>
      plausibilityWarnings(fitted, sums, moments, drift, valuer.needed),
  };
  const source = underViews
    ? storedOutcomes(underViews.scenarios)
    : bestSource(fitted, request, valuer, options.onProgress);
  const findings = 'pnl' in source ? examineClosedForm(source, subject) : examineOutcomes(source, subject);
  const study = conclude(findings, subject, daysOf(fitted, request), underViews ? {} : drift);
  const meansSet = [...Object.keys(drift), ...(underViews?.meansSet ?? [])];
  const warningDetails = [
    ...requestWarnings(fitted, request, valuer.needed),
    ...otherBookWarnings(fitted, portfolio, options.portfolio === undefined),
    // A program that reads only the forecast must still learn that the fit is probably wrong.
    ...warningsOf(fitted.diagnostics).filter(({ severity }) => severity === 'severe'),
    ...study.warningDetails,
    ...(subject.longTerm
      ? premiumWarnings(
          fitted,
          request,
          valuer.needed.map((factor) => fitted.assets[factor]),
        )
      : meanWarnings(study, findings.moments, meansSet, unitOf(portfolio))),
  ];
  return { ...study, warningDetails };
}

export function studyScenarios(scenarios: ScenarioSet, portfolio: Portfolio, wanted: Wanted): Study {
  const { horizon } = scenarios;
  const market = marketOf(scenarios);
  const subject = { ...wanted, market, valuer: createValuer(portfolio, market, horizon), horizon };
  return conclude(examineOutcomes(storedOutcomes(scenarios), subject), subject);
}

function conclude(
  { pnl, varWithout, groupRisk, moments, warningDetails }: Findings,
  { market, valuer, horizon, levels, underViews }: Subject,
  days?: number,
  drift?: SimulateOptions['drift'],
): Study {
  const needed = new Set(valuer.needed);
  const pnls = underViews && valuer.pnl(changesFor(valuer, underViews.scenarios));
  const varianceOf: VarianceOfMean | undefined = pnls && ((f) => underViews.varianceOf(pnls.map(f)));
  return {
    market,
    valuer,
    pnl,
    risk: levels.map((level) => measureLevel({ pnl, horizon, names: valuer.names, days, varianceOf }, level)),
    varWithout,
    groupRisk,
    assumptions: assumptionsOf(moments, market, horizon, drift).filter((_, factor) => needed.has(factor)),
    warningDetails: [...valuer.warningDetails, ...warningDetails],
  };
}

function gather(source: OutcomeSource, subject: Subject): Gathered {
  const { market, valuer, horizon, levels } = subject;
  const record = createPathRecord(source.countPaths(), horizon, market.assets.length, market.stepsAYear ?? 1);
  const parts = subject.byPosition
    ? createPartTails(valuer.names.length, subject.groups ?? [], 1 - Math.min(...levels), source)
    : undefined;
  return { pnl: valueOutcomes(source, valuer, { onChunk: record.add, onBlock: parts?.add }), record, parts };
}

function examineOutcomes(source: OutcomeSource, subject: Subject): Findings {
  const { market, valuer, levels, historyVolatilities, longTerm } = subject;
  const { pnl, record, parts } = subject.gathered ?? gather(source, subject);
  const sums = record.sums();
  const moments = momentsOfPaths(sums, market, source.exact);
  return {
    pnl,
    moments,
    varWithout: parts ? levels.map(parts.varWithout) : [],
    groupRisk: parts ? levels.map(parts.ofGroups) : [],
    warningDetails: [
      ...(subject.checkPaths?.(sums, moments) ?? []),
      ...longRunWarnings({ sums, moments, market, factors: valuer.needed, historyVolatilities, longTerm }),
    ],
  };
}

function examineClosedForm(
  { pnl, components }: ClosedForm,
  { market, valuer, levels, byPosition, groups = [] }: Subject,
): Findings {
  const { spot, values } = valuer;
  const laws = (spot && byPosition ? (spot.assetOf ?? []) : []).map((own, position) => {
    if (!spot || own === null || own < 0) return pnl;
    const exposures = spot.exposures.map(
      (exposure, asset) => exposure - (asset === own ? values[position] : 0),
    );
    return continuousPnl(components, { ...spot, exposures });
  });
  const groupLaws = groups.map(({ members }) => {
    if (!spot) return null;
    const exposures = new Float64Array(spot.exposures.length);
    for (const position of members) {
      const asset = spot.assetOf?.[position] ?? -1;
      if (asset >= 0) exposures[asset] += values[position];
    }
    return continuousPnl(components, { ...spot, exposures });
  });
  return {
    pnl,
    groupRisk: levels.map((level) => groupLaws.map((law) => law?.tail(level) ?? { var: 0, es: 0 })),
    moments: momentsOfMixture(components, market),
    // Without its only risky position, a book has no risk.
    varWithout: levels.map((level) => laws.map((law) => law?.tail(level).var ?? 0)),
    warningDetails: [],
  };
}

function daysOf(fitted: FittedModel, { given = {} }: SimulateOptions): number | undefined {
  const today = Object.entries(given).map(([name, levels]) => [name, [levels].flat()[0]]);
  const law = fitted.nextStep(Object.fromEntries(today));
  return law?.kind === 'finite' ? (law.days ?? law.returns.length / fitted.assets.length) : undefined;
}
