import {
  EsgError,
  type FittedModel,
  type MarketData,
  type Model,
  type ModelList,
  selectColumns,
  sliceRows,
} from '@esg/core';
import type { FitContext } from '@esg/core/authoring';
import { conditionsShown, type EnsembleSettings, FEWEST_ROWS_TO_ESTIMATE, membersOf } from './members.js';
import type { Book } from './pool.js';
import { advance, type EnsembleState, lastRowOf, latestErrors, soleMember } from './state.js';

type Context = FitContext<EnsembleSettings, EnsembleState>;

/** In the replay, members are refitted once their history has grown by this factor. */
const GROWTH_BETWEEN_FITS = 1.5;
const ROWS_BETWEEN_CHECKPOINTS = 16;
/** A book whose exposures have drifted by less than this share of their sum keeps its past errors. */
const SAME_BOOK = 0.1;

/**
 * Fits the members to all rows, and then forecasts the latest rows out of sample to measure the pool's
 * errors.
 */
export async function fitEnsemble(
  all: MarketData,
  context: Context,
  models: ModelList,
): Promise<EnsembleState> {
  const { options, previous } = context;
  const data = selectColumns(all, { conditions: conditionsShown(options, all) });
  const specs = membersOf(options, models, { rows: data.rows, hasIndex: data.conditions.length > 0 });
  const members = await fitMembers(specs, data, context, previous?.members);
  const unchecked = { members, errors: new Float64Array(0), lastRow: lastRowOf(data) };
  if (soleMember(unchecked, options)) return unchecked;

  const book = bookOf(context);
  const first = Math.max(
    data.rows - options.memory,
    FEWEST_ROWS_TO_ESTIMATE,
    ...specs.map((spec) => spec.minimumRows),
  );
  const resumeAt = previous && isSameBook(previous.book, book) ? rowAfter(previous, data) : 0;
  const errors =
    previous && resumeAt >= first
      ? await replay(previous, sliceRows(data, resumeAt), context)
      : await replayFrom(first, specs, data, book, context);
  return { ...unchecked, errors: latestErrors(errors, Math.max(0, data.rows - first)), book };
}

function bookOf({ exposures }: Context): Book {
  return exposures?.every((exposure) => exposure > 0 && exposure === exposures[0]) ? undefined : exposures;
}

function isSameBook(before: Book, now: Book): boolean {
  if (!before || !now) return before === now;
  return now.reduce((sum, exposure, asset) => sum + Math.abs(exposure - before[asset]), 0) < SAME_BOOK;
}

/** The row of `data` that follows the state's last; 0 where the data do not continue the state's. */
function rowAfter({ members, lastRow }: EnsembleState, data: MarketData): number {
  const row = data.dates?.lastIndexOf(members[0].dataRange.end ?? '') ?? -1;
  return row >= 0 && lastRow.every((value, asset) => value === data.returns[row * lastRow.length + asset])
    ? row + 1
    : 0;
}

async function replayFrom(
  first: number,
  specs: readonly Model[],
  data: MarketData,
  book: Book,
  context: Context,
): Promise<Float64Array> {
  let errors: Float64Array = new Float64Array(0);
  for (let start = first, end = first; start < data.rows; start = end) {
    end = Math.min(data.rows, Math.ceil(start * GROWTH_BETWEEN_FITS));
    const past = sliceRows(data, 0, start);
    try {
      const members = await fitMembers(specs, past, context);
      errors = await replay(
        { members, errors, lastRow: lastRowOf(past), book },
        sliceRows(data, start, end),
        context,
      );
    } catch (error) {
      // A fit to the early rows may fail, for example if an asset was not yet trading. The summary warns if
      // too few errors result.
      if (!(error instanceof EsgError) || error.code === 'ABORTED') throw error;
    }
  }
  return errors;
}

async function replay(
  start: EnsembleState,
  rows: MarketData,
  { options, checkpoint }: Context,
): Promise<Float64Array> {
  let state = start;
  for (let row = 0; row < rows.rows; row += ROWS_BETWEEN_CHECKPOINTS) {
    await checkpoint({ done: row, total: rows.rows, message: 'past errors' });
    state = advance(
      state,
      sliceRows(rows, row, Math.min(rows.rows, row + ROWS_BETWEEN_CHECKPOINTS)),
      options,
    );
  }
  return state.errors;
}

async function fitMembers(
  specs: readonly Model[],
  data: MarketData,
  { seed, target, checkpoint, executor }: Context,
  earlier: readonly FittedModel[] = [],
): Promise<FittedModel[]> {
  const cancellation = new AbortController();
  const members: FittedModel[] = [];
  for (const spec of specs) {
    const message = spec.label;
    await checkpoint({ done: members.length, total: specs.length, message });
    members.push(
      await spec.fit(data, {
        seed,
        target,
        executor,
        warmStart: earlier.find(({ model }) => model.label === spec.label),
        signal: cancellation.signal,
        onProgress: ({ done, total }) => {
          checkpoint({ done, total, message }).catch((error: unknown) => cancellation.abort(error));
        },
      }),
    );
  }
  return members;
}
