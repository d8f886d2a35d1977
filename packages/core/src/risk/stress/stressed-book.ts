import { findNonFinite } from '../../arguments.js';
import { backfill, firstKnownRows } from '../../data/backfill.js';
import { kindOf, moveOf, signedField } from '../../data/factors.js';
import { describeRow, type MarketData } from '../../data/market-data.js';
import { type MarketState, marketOf } from '../../data/market-state.js';
import type { Portfolio } from '../../data/portfolio.js';
import { roleOf } from '../../data/roles.js';
import { column, sliceRows } from '../../data/select.js';
import { EsgError, quote } from '../../errors.js';
import { createValuer } from '../../pricing/create-valuer.js';
import type { Valuer } from '../../pricing/valuer.js';
import { type Warning, warning } from '../../warnings.js';
import { JointMoves } from './joint-moves.js';
import { carriedAtEnds, type RowRange, rollingChanges } from './periods.js';
import type { StressOutcome } from './result.js';

/** With fewer separate periods, a covariance is mostly noise. */
const FEWEST_PERIODS = 30;

/**
 * Today's book together with the market history. It collects the warnings of every scenario that is applied
 * to it.
 */
export class StressedBook {
  readonly data: MarketData;
  readonly market: MarketState;
  readonly valuer: Valuer;
  /** The valuer's positions, without the assets that weights or holdings leave out. */
  readonly held: readonly number[];
  readonly warnings: Warning[];
  private readonly firstRows: readonly number[];
  private backfilled: MarketData | undefined;

  constructor(data: MarketData, portfolio: Portfolio) {
    this.data = data;
    this.market = marketOf(data);
    this.valuer = createValuer(portfolio, this.market, 0);
    const { values, spot, warningDetails } = this.valuer;
    this.held = [...values.keys()].filter((i) => spot?.assetOf?.[i] !== null);
    this.warnings = [...warningDetails];
    this.firstRows = firstKnownRows(data);
  }

  /** The history. If a factor that the book needs starts late, its earlier returns are backfilled. */
  completed(): MarketData {
    if (this.valuer.needed.every((factor) => this.firstRows[factor] === 0)) return this.data;
    this.backfilled ??= backfill(this.data);
    return this.backfilled;
  }

  /**
   * The joint moves over `length` rows, from the rows in which the book's factors and the `named` ones all
   * exist. It is null if there are too few such rows.
   */
  jointMovesIfKnown(named: readonly number[], length = 1): JointMoves | null {
    const start = Math.max(0, ...[...this.valuer.needed, ...named].map((factor) => this.firstRows[factor]));
    return this.data.rows - start < FEWEST_PERIODS * length
      ? null
      : new JointMoves(sliceRows(this.data, start), length);
  }

  jointMoves(named: readonly number[], length: number): JointMoves {
    const joint = this.jointMovesIfKnown(named, length);
    if (joint) return joint;
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `Estimating how the factors move together needs ${FEWEST_PERIODS * length} returns of all of them. Give a longer history${length > 1 ? ', or a shorter `horizon`' : ''}.`,
    );
  }

  datesOf({ start, end }: RowRange): Pick<StressOutcome, 'start' | 'end'> {
    return { start: this.data.dates?.[start] ?? null, end: this.data.dates?.[end - 1] ?? null };
  }

  /** Warns of the factors that did not exist throughout a period, and returns their names. */
  noteBackfill({ start }: RowRange): string[] {
    const { assets, dates } = this.data;
    const young = this.valuer.needed.filter((factor) => this.firstRows[factor] > start);
    for (const factor of young) {
      const message = `${quote(assets[factor])} has its first return ${describeRow(dates, this.firstRows[factor])}. Its moves in earlier periods are backfilled from the older assets: they are estimates, not history.`;
      this.warnings.push(warning('STRESS_BACKFILLED', message));
    }
    return young.map((factor) => assets[factor]);
  }

  replay(name: string, kind: StressOutcome['kind'], range: RowRange): StressOutcome {
    const backfilled = this.noteBackfill(range);
    const needed = this.valuer.needed.map((factor) => this.data.assets[factor]);
    const closed = carriedAtEnds(this.data, range, needed);
    if (closed.length > 0) {
      const message = `In ${quote(name)}, a closed market's last value is used for ${closed.join(', and for ')}, so its move does not cover exactly the same days as the others.`;
      this.warnings.push(warning('PERIOD_CARRIED', message));
    }
    const rows = sliceRows(backfilled.length > 0 ? this.completed() : this.data, range.start, range.end);
    return {
      name,
      kind,
      ...this.datesOf(range),
      ...this.revalue(name, this.withVolatilitiesInRange(name, range, rollingChanges(rows, rows.rows))),
      backfilled,
    };
  }

  /**
   * Limits the replayed rise of a volatility, because a sixfold rise from a low level is unrealistic from a
   * high one. If the same ratio would exceed the highest level in the data, the volatility rises by the same
   * number of points instead, where that is less.
   */
  private withVolatilitiesInRange(name: string, { end }: RowRange, changes: Float64Array): Float64Array {
    const { data, market } = this;
    const notes: string[] = [];
    for (const factor of this.valuer.needed) {
      if (!(data.prices && market.levels && changes[factor] > 0 && roleOf(market, factor) === 'volatility'))
        continue;
      const history = column(data.prices, data.assets.length, factor);
      const highest = history.reduce((most, level) => Math.max(most, level || 0), 0);
      const today = market.levels[factor];
      const byRatio = today * Math.exp(changes[factor]);
      if (byRatio <= highest) continue;
      const inPoints = today - history[end - 1] * Math.expm1(-changes[factor]);
      const level = Math.min(inPoints, byRatio);
      changes[factor] = Math.log(level / today);
      const [asRatio, taken, most] = [byRatio, level, highest].map((value) => Number(value.toPrecision(3)));
      notes.push(
        `${quote(data.assets[factor])} would go to ${asRatio} in proportion, past its highest level of ${most} in the data.${level < byRatio ? ` It rises by the same number of points as in that period instead, to ${taken}.` : ''}`,
      );
    }
    const others = notes.length > 1 ? ` The same applies to ${notes.length - 1} more.` : '';
    if (notes.length > 0)
      this.warnings.push(warning('VOLATILITY_BEYOND_HISTORY', `In ${quote(name)}, ${notes[0]}${others}`));
    return changes;
  }

  revalue(name: string, changes: Float64Array): Pick<StressOutcome, 'pnl' | 'positions' | 'moves'> {
    const { valuer, market } = this;
    const parts = new Float64Array(valuer.names.length);
    const [pnl] = valuer.pnl(changes, parts);
    const bad = findNonFinite(parts);
    if (bad >= 0)
      throw new EsgError(
        'NUMERICAL_FAILURE',
        `${quote(valuer.names[bad])} has no finite value in the scenario ${quote(name)}. Make its moves smaller.`,
      );
    return {
      pnl,
      positions: this.held.map((i) => ({ name: valuer.names[i], pnl: parts[i] })),
      moves: valuer.needed.map((factor) => {
        const kind = kindOf(market, factor);
        return {
          factor: market.assets[factor],
          kind,
          ...signedField(market, factor),
          move: moveOf(kind, changes[factor]),
        };
      }),
    };
  }
}
