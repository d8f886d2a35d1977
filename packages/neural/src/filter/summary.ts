import type { MarketData, ModelView, Warning } from '@esg/core';
import { column, type FitSummary, warning } from '@esg/core/authoring';
import { standardize } from './garch.js';
import type { CalibratedFilter } from './state.js';

/**
 * Adds the filter's estimates to the network's summary. The parameters have the names and units of
 * `garch:variance=garch`.
 */
export function summarizeFilter(
  { margins, common, storms }: CalibratedFilter,
  assets: readonly string[],
  network: FitSummary,
): FitSummary {
  const parameters = margins.flatMap(({ mean, sd, volatility: { omega, alpha, theta, beta } }, asset) =>
    Object.entries({ mu: mean, omega: omega * sd * sd, alpha, theta, beta }).map(([name, value]) => [
      `${assets[asset]}.${name}`,
      value,
    ]),
  );
  return {
    ...network,
    parameters: Object.fromEntries(parameters),
    details: {
      ...network.details,
      headroom: storms.headroom,
      ...(common && { gain: storms.gain, commonVolatility: Math.sqrt(common.volatility.variance) }),
    },
    warningDetails: network.warningDetails?.flatMap(underFilter),
  };
}

/** The filter follows the volatility and corrects the network's scale, which changes what some warnings mean. */
function underFilter(original: Warning): Warning[] {
  if (original.code === 'NO_ACTIVE_UNIT') return [];
  if (original.code === 'CONDITION_OUT_OF_RANGE')
    return [{ ...original, message: `Measured against the filter's volatility: ${original.message}` }];
  if (original.code !== 'VOLATILITY_MISMATCH') return [original];
  return [
    warning(
      'NETWORK_RESCALED',
      'On its own training rows, the volatility that the network generates is wrong by more than a fifth. The filter corrects that for each asset and for their common factor, ' +
        'but the risk of a hedged book may still be wrong. Train it for longer or with the default options, or use another model.',
    ),
  ];
}

export function volatilityView({ margins }: CalibratedFilter, data: MarketData): ModelView {
  const lines = margins.map(({ mean, sd, volatility }, asset) => {
    const shocks = column(data.returns, margins.length, asset).map((value) => (value - mean) / sd);
    const { variances } = standardize(volatility, 1, shocks);
    const values = variances.map((_, row) => sd * Math.sqrt(row > 0 ? variances[row - 1] : 1));
    return { name: data.assets[asset], values };
  });
  return {
    kind: 'history',
    title: 'Volatility of the filter',
    label: 'standard deviation of one step',
    lines,
  };
}
