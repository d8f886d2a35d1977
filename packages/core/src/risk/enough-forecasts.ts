/**
 * Whether there are enough forecasts for a VaR to pass its tests. Where less than one exceedance is expected,
 * even a VaR that is far too high or low usually has none, so a test that does not reject says nothing.
 */
export function hasEnoughForecasts(backtest: { readonly expectedExceedances: number }): boolean {
  // 1 - 0.9 is a little under 0.1 in floating point.
  return backtest.expectedExceedances > 1 - 1e-9;
}
