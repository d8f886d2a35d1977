// A row holds `days` returns of each of `assets` series.
import { add, all, get, put, sub } from './lanes';

/**
 * The drawdown D of the cumulative return, which is its running peak minus its value. The recursion is D =
 * max(0, D - r), starting at D = 0.
 */
export function drawdown(rows: i32, days: i32, assets: i32, returns: usize, to: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < assets; j += 4) {
      let fall = all(0);
      for (let day = 0; day < days; day++) {
        const i = (row * days + day) * assets + j;
        fall = f32x4.pmax(sub(fall, get(returns, i)), all(0));
        put(to, i, fall, assets - j);
      }
    }
  }
}

export function drawdownBackward(rows: i32, days: i32, assets: i32, falls: usize, dFalls: usize, dReturns: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < assets; j += 4) {
      let dFall = all(0);
      for (let day = days - 1; day >= 0; day--) {
        const i = (row * days + day) * assets + j;
        dFall = v128.and(add(dFall, get(dFalls, i)), f32x4.gt(get(falls, i), all(0)));
        put(dReturns, i, f32x4.neg(dFall), assets - j);
      }
    }
  }
}
