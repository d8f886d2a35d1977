import type { MarketData, ModelView, Warning } from '@esg/core';
import { column, type FitSummary, type ModelContext, quoteList, warning } from '@esg/core/authoring';
import { fittedLaw, layoutOf, reported } from './layout.js';
import type { Margin, Margins } from './margins.js';
import type { GarchOptions } from './options.js';
import { replay, type Trace } from './recursion.js';
import { laggedRegressors } from './regressors.js';
import { seriesOf } from './series.js';
import { persistence } from './variance-forecast.js';

/** Above this share of zero returns, unchanged prices bias the estimates. */
const MAX_ZERO_SHARE = 0.15;

/** `pool` holds the innovations, row-major, where those are empirical. */
export function summarizeMargins(
  { fits }: Margins,
  pool: Float64Array | null,
  { options, assets, conditions }: ModelContext<GarchOptions>,
): Required<Omit<FitSummary, 'parameterCount' | 'warnings'>> & { logLikelihood: number } {
  const layout = layoutOf(options, conditions);
  const flat = <Value>(valuesOf: (fit: Margin) => ArrayLike<Value>): Record<string, Value> =>
    Object.fromEntries(
      fits.flatMap((fit, asset) =>
        Array.from(valuesOf(fit), (value, i) => [`${assets[asset]}.${layout.names[i]}`, value]),
      ),
    );
  const persistences = fits.map((fit, asset) =>
    persistence(layout, fit.coefficients, pool && column(pool, assets.length, asset)),
  );
  const warnings: Warning[] = [];
  const warn = (
    applies: (fit: Margin, asset: number) => boolean,
    about: (names: string) => Warning,
  ): void => {
    const names = assets.filter((_, asset) => applies(fits[asset], asset));
    if (names.length > 0) warnings.push(about(quoteList(names)));
  };
  warn(
    (fit) => !fit.converged,
    (names) =>
      warning(
        'NOT_CONVERGED',
        `The search for the variance of ${names} stopped before it reached an optimum.`,
      ),
  );
  warn(
    (_, asset) => persistences[asset] > 0.9999,
    (names) =>
      warning(
        'NO_LONG_RUN_LEVEL',
        `Shocks to the variance of ${names} never die out (persistence 1 or more), so long horizons are unreliable.`,
      ),
  );
  warn(
    (fit) => fit.zeroShare > MAX_ZERO_SHARE,
    (names) =>
      warning(
        'STALE_PRICES',
        `Over ${100 * MAX_ZERO_SHARE}% of the returns of ${names} are exactly zero, which distorts the fit. Check for stale prices, or use weekly data.`,
      ),
  );
  return {
    parameters: flat((fit) => reported(layout, fit.coefficients)),
    get standardErrors() {
      return flat((fit) => fit.errors.classic);
    },
    get robustStandardErrors() {
      return flat((fit) => fit.errors.robust);
    },
    logLikelihood: fits.reduce((sum, fit) => sum + fit.logLikelihood, 0),
    converged: fits.every((fit) => fit.converged),
    activeBounds: fits.flatMap((fit, asset) => fit.activeBounds.map((bound) => `${assets[asset]}: ${bound}`)),
    warningDetails: warnings,
    details: Object.fromEntries(assets.map((name, asset) => [`${name}.persistence`, persistences[asset]])),
  };
}

/** Each asset's volatilities and standardized residuals over a history. */
export function traceMargins(
  { fits }: Margins,
  data: MarketData,
  { options, conditions }: ModelContext<GarchOptions>,
): Trace[] {
  const layout = layoutOf(options, conditions);
  const { lagged } = laggedRegressors(data, options);
  return fits.map((fit, asset) =>
    replay(layout, fit.coefficients, seriesOf(column(data.returns, fits.length, asset), lagged)),
  );
}

export function marginViews(
  { fits }: Margins,
  traces: readonly Trace[],
  { options, assets, conditions }: ModelContext<GarchOptions>,
): ModelView[] {
  const layout = layoutOf(options, conditions);
  return [
    {
      kind: 'history',
      title: 'Conditional volatility',
      label: 'standard deviation of one step',
      lines: assets.map((name, asset) => ({ name, values: traces[asset].volatilities })),
    },
    ...assets.map(
      (name, asset): ModelView => ({
        kind: 'residuals',
        title: `Standardized residuals of ${name}`,
        values: traces[asset].standardized,
        reference: fittedLaw(layout, fits[asset].coefficients),
      }),
    ),
  ];
}
