/** In years. It makes the curve bend about as the Treasury's has on average. */
const BEND = 3;

/** How far a yield lies from that of tenor `low` toward that of `high`, on the slope of Nelson and Siegel (1987). @internal */
export function shareOfSlope(tenor: number, low: number, high: number): number {
  const loading = (years: number): number => -Math.expm1(-years / BEND) / years;
  return (loading(tenor) - loading(low)) / (loading(high) - loading(low));
}
