import { type FittedModel, type MarketData, type ModelList, restoreModel, sliceRows } from '@esg/core';
import { type ModelContext, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { errorsOf, KNOTS } from './calibration.js';
import { CALIBRATED_FAMILY, type EnsembleSettings } from './members.js';
import { type Outline, outlineOf } from './outline.js';
import { type Book, type Part, poolNextRow } from './pool.js';

export interface EnsembleState {
  readonly members: readonly FittedModel[];
  /**
   * The out-of-sample errors of the pool's latest forecasts, with `KNOTS` values for each row, oldest first.
   */
  readonly errors: Float64Array;
  /** The returns of the last row seen. A refit uses them to check that its data continue the earlier data. */
  readonly lastRow: Float64Array;
  /** The book whose quantiles are corrected. */
  readonly book?: Book;
}

/** The default member, which calibrates itself and is used alone. Null for a pool. */
export function soleMember({ members }: EnsembleState, options: EnsembleSettings): FittedModel | null {
  return options.members === 'auto' && members[0].model.name === CALIBRATED_FAMILY ? members[0] : null;
}

// A backtest forecasts each row and then updates with it, and both need the outline.
const outlines = new WeakMap<readonly FittedModel[], Outline | null>();

/** The outline of the members' next row, from their `pool` if the caller has it. */
export function nextOutline(
  members: readonly FittedModel[],
  book: Book,
  pool?: readonly Part[],
): Outline | null {
  if (!outlines.has(members))
    outlines.set(
      members,
      outlineOf(
        pool ??
          poolNextRow(
            members.map((fitted) => ({ fitted })),
            book,
          ),
      ),
    );
  return outlines.get(members) ?? null;
}

/** Records the error of the pool's forecast of each row, and then updates the members with that row. */
export function advance(state: EnsembleState, rows: MarketData, options: EnsembleSettings): EnsembleState {
  const sole = soleMember(state, options);
  if (sole) return { ...state, members: [sole.update(rows)], lastRow: lastRowOf(rows) };
  const { memory } = options;
  let { members } = state;
  const fresh: number[] = [];
  for (let at = 0; at < rows.rows; at++) {
    const row = sliceRows(rows, at, at + 1);
    const outline = memory > 0 && nextOutline(members, state.book);
    if (outline) fresh.push(...errorsOf(outline, row.returns, state.book));
    members = members.map((member) => member.update(row));
  }
  const errors = new Float64Array(state.errors.length + fresh.length);
  errors.set(state.errors);
  errors.set(fresh, state.errors.length);
  return { ...state, members, errors: latestErrors(errors, memory), lastRow: lastRowOf(rows) };
}

export function latestErrors(errors: Float64Array, rows: number): Float64Array {
  return errors.subarray(Math.max(0, errors.length - rows * KNOTS));
}

export function lastRowOf({ returns, assets }: MarketData): Float64Array {
  return returns.slice(-assets.length);
}

export function stateSchema(
  { assets }: ModelContext<EnsembleSettings>,
  models: ModelList,
): v.GenericSchema<unknown, EnsembleState> {
  const member = v.pipe(
    v.unknown(),
    v.transform((saved) => restoreModel(saved, models)),
    v.check(
      (fitted) => JSON.stringify(fitted.assets) === JSON.stringify(assets),
      "expected the ensemble's assets",
    ),
  );
  return v.object({
    members: v.pipe(v.array(member), v.minLength(1)),
    errors: savedNumbers({ width: KNOTS }),
    lastRow: savedNumbers({ length: assets.length }),
    book: v.optional(savedNumbers({ length: assets.length })),
  });
}
