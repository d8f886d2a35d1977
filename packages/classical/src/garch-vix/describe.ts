import type { MarketData, ModelView, Warning } from '@esg/core';
import { type FitSummary, type ModelContext, quote, warning } from '@esg/core/authoring';
import { ASSET_PARAMETERS, INDEX_PARAMETERS, lawOf } from './estimate.js';
import { adjustedVolatilities } from './index-weight.js';
import type { GarchVixOptions } from './options.js';
import { indexPricer, meanReversion } from './process.js';
import { type GarchVixState, replay } from './state.js';

type Context = ModelContext<GarchVixOptions>;

const MAX_ZERO_SHARE = 0.15;

export function summarizeGarchVix(state: GarchVixState, context: Context): FitSummary {
  const {
    options,
    assets: [asset],
    conditions: [index],
  } = context;
  const absent = [options.variance === 'garch' && 'gamma1', options.distribution === 'normal' && 'nu'];
  const names = [
    ...ASSET_PARAMETERS.map((name) => (absent.includes(name) ? null : `${asset}.${name}`)),
    ...INDEX_PARAMETERS.map((name) => `${index}.${name}`),
  ];
  // The mean, the scale and the weight are not part of the joint optimisation, so they have no standard
  // errors.
  const flat = <Value>(
    mu: Value,
    joint: ArrayLike<Value>,
    scale: Value,
    weight: Value,
  ): Record<string, Value> => ({
    [`${asset}.mu`]: mu,
    ...Object.fromEntries(names.flatMap((name, i) => (name === null ? [] : [[name, joint[i]]]))),
    [`${index}.scale`]: scale,
    [`${index}.weight`]: weight,
  });
  const { drift, persistence } = meanReversion(state.process);
  const longRunVariance = drift / (1 - persistence);
  return {
    parameters: flat(
      state.mu,
      state.values,
      options.scale === 'sample' ? state.sampleScale : options.scale,
      state.indexWeight,
    ),
    standardErrors: flat(null, state.errors.classic, null, null),
    robustStandardErrors: flat(null, state.errors.robust, null, null),
    parameterCount: state.parameterCount,
    logLikelihood: state.logLikelihood,
    converged: state.converged,
    activeBounds: state.activeBounds,
    warningDetails: warningsOf(state, Math.sqrt(longRunVariance / state.firstVariance), context),
    details: {
      jointLogLikelihood: state.jointLogLikelihood,
      [`${asset}.persistence`]: persistence,
      [`${asset}.longRunVolatility`]: Math.sqrt(longRunVariance),
      [`${index}.logLikelihoodGain`]: state.indexGain,
      [`${index}.today`]: state.level,
      [`${index}.modelToday`]: indexPricer(state.process)(state.variance),
    },
  };
}

function warningsOf(
  state: GarchVixState,
  longRunRatio: number,
  { options, assets, conditions }: Context,
): Warning[] {
  const [asset, index] = [quote(assets[0]), quote(conditions[0])];
  const isFar = (ratio: number, limit: number): boolean => ratio > limit || ratio < 1 / limit;
  const warnings: Warning[] = [];
  if (options.scale !== 'sample' && isFar(state.sampleScale / options.scale, 2)) {
    warnings.push(
      warning(
        'INDEX_UNITS',
        `${index} is ${state.sampleScale.toPrecision(3)} times the annualized volatility of ${asset} in percent, far from ` +
          `scale=${options.scale}. Check the units of both, or use scale=sample.`,
      ),
    );
  }
  if (isFar(longRunRatio, 1.3)) {
    warnings.push(
      warning(
        'LONG_RUN_LEVEL',
        `The long-run volatility is ${longRunRatio.toPrecision(3)} times the sample's, so long horizons are unreliable. Use longRun=sample.`,
      ),
    );
  }
  if (options.indexWeight === 'estimate' && state.indexWeight === 0) {
    warnings.push(
      warning(
        'INDEX_UNINFORMATIVE',
        `${index} adds nothing to past returns as a forecast of the volatility of ${asset}, so today's level is ignored. Check that it is that asset's volatility index.`,
      ),
    );
  }
  if (state.indexGain < -2) {
    warnings.push(
      warning(
        'INDEX_UNINFORMATIVE',
        `Using ${index} makes the forecasts of ${asset} worse in the sample. Check that it is that asset's volatility ` +
          'index, or use indexWeight=estimate.',
      ),
    );
  }
  if (state.zeroShare > MAX_ZERO_SHARE) {
    warnings.push(
      warning(
        'STALE_PRICES',
        `${Math.round(100 * state.zeroShare)}% of the returns of ${asset} are exactly zero, which distorts the fit. Check for stale prices.`,
      ),
    );
  }
  return warnings;
}

export function garchVixViews(
  state: GarchVixState,
  data: MarketData,
  { assets: [asset], conditions: [index] }: Context,
): ModelView[] {
  const trace = replay(state, data);
  const volatilities = adjustedVolatilities(trace, state.indexWeight);
  return [
    {
      kind: 'history',
      title: 'Conditional volatility',
      label: 'standard deviation of one step',
      lines: [
        { name: `${asset}, knowing ${index}`, values: volatilities },
        { name: `${asset}, from returns alone`, values: trace.variances.subarray(0, -1).map(Math.sqrt) },
      ],
    },
    {
      kind: 'history',
      title: `${index}: market and model`,
      label: 'level',
      lines: [
        { name: 'Market', values: trace.levels.slice() },
        { name: 'Model', values: trace.quoted },
      ],
    },
    {
      kind: 'residuals',
      title: `Standardized residuals of ${asset}`,
      values: trace.shocks.map((shock, t) => shock / volatilities[t]),
      reference: lawOf(state),
    },
  ];
}
