/**
 * Solves f(x) = `target` for an increasing f. It expands a bracket from `guess`, then applies Ridders'
 * method.
 */
export function invertIncreasing(
  f: (x: number) => number,
  target: number,
  guess: number,
  scale: number,
): number {
  let low = guess;
  let high = guess;
  let below = f(guess) - target;
  let above = below;
  for (let step = scale / 4; (below > 0 || above < 0) && step < Infinity; step *= 2) {
    if (below > 0) [high, above, low, below] = [low, below, low - step, f(low - step) - target];
    else [low, below, high, above] = [high, above, high + step, f(high + step) - target];
  }
  const narrow = (x: number): number => {
    const gap = f(x) - target;
    if (gap <= 0 && x > low) [low, below] = [x, gap];
    if (gap >= 0 && x < high) [high, above] = [x, gap];
    return gap;
  };
  const tolerance = 1e-14 * Math.min(target, 1 - target);
  for (let i = 0; i < 200 && Math.min(-below, above) > tolerance; i++) {
    if (high - low <= 1e-15 * (Math.abs(low) + scale)) break;
    const middle = (low + high) / 2;
    const halfWidth = middle - low;
    const [lowGap, highGap] = [below, above];
    const gap = narrow(middle);
    narrow(middle - (halfWidth * gap) / (Math.hypot(gap, Math.sqrt(-lowGap) * Math.sqrt(highGap)) || 1));
  }
  return -below < above ? low : high;
}
