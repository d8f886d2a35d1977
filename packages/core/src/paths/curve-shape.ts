/** The Nelson-Siegel decay time in years. It gives about the average shape of the US Treasury curve. */
const DECAY_YEARS = 3;

/**
 * The interpolation weight of `tenor`, from 0 at tenor `low` to 1 at tenor `high`, on the slope loading of
 * Nelson and Siegel (1987). @internal
 */
export function slopeInterpolationWeight(tenor: number, low: number, high: number): number {
  const loading = (years: number): number => -Math.expm1(-years / DECAY_YEARS) / years;
  return (loading(tenor) - loading(low)) / (loading(high) - loading(low));
}
