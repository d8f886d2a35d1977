// The P&L of a book whose lines are cash or move in proportion to one factor, in one currency.
import type { Positions, Valuer } from './valuer.js';

/** The P&L of one position whose asset has this log return. @internal */
export function positionPnl(exposure: number, logReturn: number, linear: boolean): number {
  // An asset that is not held cannot matter, even if its price overflows.
  if (exposure === 0) return 0;
  return exposure * (linear ? logReturn : Math.expm1(logReturn));
}

export function spotValuer(
  spot: Required<Positions>,
  { names, values, warningDetails }: Pick<Valuer, 'names' | 'values' | 'warningDetails'>,
): Valuer {
  const { exposures, linear, assetOf } = spot;
  const [width, count] = [exposures.length, values.length];
  const moving: number[] = [];
  for (let line = 0; line < count; line++) if ((assetOf[line] ?? -1) >= 0) moving.push(line);
  const assets = moving.map((line) => assetOf[line] as number);
  // The lines of weights and holdings are already in order, and sorting them every day would slow a backtest.
  const isOrdered = assets.every((asset, i) => i === 0 || asset > assets[i - 1]);
  const needed = isOrdered ? assets : [...new Set(assets)].sort((a, b) => a - b);
  return {
    names,
    values,
    needed,
    steps: 1,
    spot,
    warningDetails,
    pnl(changes, byPosition) {
      const pnls = new Float64Array(changes.length / width);
      byPosition?.fill(0);
      for (let outcome = 0; outcome < pnls.length; outcome++) {
        let total = 0;
        for (let i = 0; i < moving.length; i++) {
          const pnl = positionPnl(values[moving[i]], changes[outcome * width + assets[i]], linear);
          if (byPosition) byPosition[outcome * count + moving[i]] = pnl;
          total += pnl;
        }
        pnls[outcome] = total;
      }
      return pnls;
    },
  };
}
