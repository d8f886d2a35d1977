import type { Warning } from '@esg/core';
import { type FitSummary, quoteList, warning } from '@esg/core/authoring';
import { isStationary } from '../estimation/autoregression.js';
import { sum } from './chain.js';
import { MAX_NU, MIN_NU } from './em-step.js';
import { type Regime, regimeMethods } from './methods.js';
import { namedParameters } from './parameters.js';
import { countParameters } from './regimes.js';
import { MAX_PARAMETERS_WITH_ERRORS } from './standard-errors.js';
import type { RegimeState } from './state.js';

export function summarizeRegimes(model: string, state: RegimeState, assets: readonly string[]): FitSummary {
  const width = assets.length;
  const { nu } = state.regimes;
  const regimes = regimeMethods(state, assets).regimes();
  const details: Record<string, number> = {
    states: regimes.length,
    starts: state.starts,
    iterations: state.iterations,
  };
  regimes.forEach((regime, k) => {
    const name = `state${k + 1}`;
    if (width > 1)
      details[`${name}.meanCorrelation`] = (sum(regime.correlation) - width) / (width * (width - 1));
    if (regimes.length === 1) return;
    details[`${name}.expectedDuration`] = regime.expectedDuration;
    details[`${name}.longRunShare`] = regime.longRunShare;
    details[`${name}.probability`] = regime.probability;
  });
  const parameters = namedParameters(model, state.regimes, assets);

  return {
    parameters,
    get standardErrors() {
      const errors = state.errors?.classic;
      return errors ? Object.fromEntries(Object.keys(parameters).map((name, i) => [name, errors[i]])) : null;
    },
    parameterCount: countParameters(state.regimes, width),
    logLikelihood: state.logLikelihood,
    converged: state.converged,
    activeBounds: [
      ...state.floored.flatMap((floored, k) => (floored ? [`state${k + 1} covariance floor`] : [])),
      ...[MIN_NU, MAX_NU].flatMap((bound) => (nu === bound ? [`${model}.nu = ${bound}`] : [])),
    ],
    warningDetails: warningsOf(state, regimes, width),
    details,
  };
}

function warningsOf(state: RegimeState, regimes: readonly Regime[], width: number): Warning[] {
  const warnings: Warning[] = [];
  if (!state.converged)
    warnings.push(
      warning(
        'NOT_CONVERGED',
        `EM had not converged after ${state.iterations} iterations. Raise maxIterations.`,
      ),
    );
  if (countParameters(state.regimes, width) > MAX_PARAMETERS_WITH_ERRORS)
    warnings.push(
      warning(
        'NO_STANDARD_ERRORS',
        `A fit of over ${MAX_PARAMETERS_WITH_ERRORS} parameters has no standard errors.`,
        'info',
      ),
    );
  if (state.staleAssets.length > 0) {
    warnings.push(
      warning(
        'STALE_PRICES',
        `Over a tenth of the returns of ${quoteList(state.staleAssets)} are exactly zero, so a regime may represent unchanged ` +
          'prices rather than a calm market. Use weekly returns, or leave such assets out.',
      ),
    );
  }
  regimes.forEach(({ autoregression }, k) => {
    const name = `State ${k + 1}`;
    if (state.floored[k]) {
      warnings.push(
        warning(
          'REGIME_FLOORED',
          `${name} has almost no variance in some direction, so the covariance floor binds. Try fewer states, or lower the option floor if the variance really is that low.`,
        ),
      );
    }
    if (state.occupancy[k] < Math.max(10, 2 * (width + 1 + autoregression.length))) {
      warnings.push(
        warning(
          'REGIME_THIN',
          `${name} is estimated from only about ${Math.round(state.occupancy[k])} rows, too few to trust. Try fewer states, or distribution=t.`,
        ),
      );
    }
    if (regimes.length > 1 && state.exits[k] < 0.5) {
      warnings.push(
        warning(
          'REGIME_ABSORBING',
          `${name} never ends in the data, so a scenario that enters it stays in it. Use a longer history.`,
        ),
      );
    }
    if (!isStationary(autoregression)) {
      warnings.push(
        warning(
          'EXPLOSIVE_MEAN',
          `${name} has an explosive autoregression, so long scenarios may diverge. Try fewer lags or states.`,
        ),
      );
    }
  });
  return warnings;
}
