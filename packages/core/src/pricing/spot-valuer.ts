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
  const [moving, assets, needed]: number[][] = [[], [], []];
  const isNeeded: boolean[] = Array(width).fill(false);
  for (let line = 0; line < count; line++) {
    const asset = assetOf[line] ?? -1;
    if (asset < 0) continue;
    moving.push(line);
    assets.push(asset);
    isNeeded[asset] = true;
  }
  for (let asset = 0; asset < width; asset++) if (isNeeded[asset]) needed.push(asset);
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
