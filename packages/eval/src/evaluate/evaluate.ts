import {
  DEFAULT_SEED,
  EsgError,
  type FitOptions,
  type FittedModel,
  type MarketData,
  type Model,
  type ScenarioSet,
  sliceRows,
  stepsAYear,
} from '@esg/core';
import { warning } from '@esg/core/authoring';
import {
  describeRow,
  firstKnownRows,
  requireInteger,
  requireKnownKeys,
  warned,
  warningsOf,
} from '@esg/core/internal';
import { SHORTEST_SERIES } from '../describe/stylized-facts.js';
import { evaluateLongRun } from '../long-run/long-run.js';
import { compare } from './compare.js';
import type { Evaluation, Memorisation } from './evaluation.js';
import { type EvaluationExecutor, simulateOn } from './executor.js';
import { chooseWindow, commonAssets, FEWEST_WINDOWS } from './inputs.js';
import { checkMemorisation } from './memorisation.js';
import { writeVerdict } from './verdict.js';

export interface EvaluateOptions extends Omit<FitOptions, 'warmStart' | 'checkpoints'> {
  /**
   * The number of paths to simulate from a model. The default is enough for 100 series as long as the
   * history, or for fewer if there are many assets. A larger number than the default is capped at 128 MiB of
   * returns in total, and 32 MiB for one asset.
   */
  readonly paths?: number;
  /**
   * The number of steps to simulate from a model. The default is the length of the history. Shorter paths are
   * joined end to end.
   */
  readonly horizon?: number;
  /** Annual expected returns, by asset, that replace the model's own. */
  readonly drift?: Readonly<Record<string, number>>;
  /**
   * The number of steps in a window of the signature, drawdown and memorisation checks. The default is 21
   * days, 13 weeks or 12 months.
   */
  readonly window?: number;
  /**
   * The number of final rows that the memorisation check treats as unseen by the generator. An unfitted model
   * is fitted a second time without them, and the default is a fifth of the rows. For scenarios or a fitted
   * model the default is 0, and you must make sure that the generator was not trained on those rows. With 0,
   * each real window is compared with all the other real windows.
   */
  readonly holdout?: number;
  /** Runs the work in parallel. By default, everything runs on the calling thread. */
  readonly executor?: EvaluationExecutor;
}

const LONG_YEARS = 5;
const DEFAULT_SERIES = 100;
const FEWEST_SERIES = 10;
/** 128 MiB of doubles. */
const VALUE_BUDGET = 2 ** 24;
/** 32 MiB of doubles. The tests of an asset cut and sort its values, and keep about five copies of them. */
const MOST_VALUES_PER_ASSET = 2 ** 22;

/**
 * Measures how closely a set of scenarios, or the scenarios of a model, resemble the history. Assets are
 * matched by name.
 */
export async function evaluate(
  source: ScenarioSet | FittedModel | Model,
  history: MarketData,
  options: EvaluateOptions = {},
): Promise<Required<Evaluation>> {
  requireKnownKeys('evaluate', options, [
    'paths',
    'horizon',
    'drift',
    'window',
    'holdout',
    'seed',
    'signal',
    'onProgress',
    'executor',
  ]);
  const { seed = DEFAULT_SEED, drift, signal, onProgress, executor } = options;
  if ('returns' in source && (options.paths ?? options.horizon ?? drift) !== undefined) {
    throw new EsgError(
      'INVALID_OPTION',
      'paths, horizon and drift apply only to a model, because scenarios are evaluated as they are. Leave them out.',
    );
  }
  const generated = 'assets' in source ? source.assets : history.assets;
  // Backfilled rows also come from a model, so they are left out of the comparison.
  const firstRow = Math.max(
    0,
    ...firstKnownRows(history).filter((_, asset) => generated.includes(history.assets[asset])),
  );
  const data = sliceRows(history, firstRow);
  // This is checked before the fit, which may take minutes.
  commonAssets(generated, data);
  const horizon =
    'returns' in source ? source.horizon : requireInteger('horizon', options.horizon ?? data.rows, 1);
  const window = chooseWindow(options.window, data, horizon);
  const asked = requireInteger('paths', options.paths ?? defaultPaths(data, horizon), 1);
  const affordable = Math.floor(
    Math.min(MOST_VALUES_PER_ASSET, VALUE_BUDGET / history.assets.length) / horizon,
  );
  const paths = Math.min(asked, Math.max(affordable, defaultPaths(data, horizon)));
  const holdout = chooseHoldout(options.holdout, data, 'fit' in source ? source : null, window);
  const training = sliceRows(data, 0, data.rows - holdout);
  const heldOut = holdout > 0 ? sliceRows(data, training.rows) : undefined;

  const fitEnd = 'simulate' in source ? source.dataRange.fitEnd : null;
  if (fitEnd && heldOut?.dates && fitEnd >= heldOut.dates[0]) {
    throw new EsgError(
      'INVALID_OPTION',
      `The model was fitted up to ${fitEnd}, so it has seen the rows held out from ${heldOut.dates[0]}. Hold out fewer, or none.`,
    );
  }

  const generator =
    'fit' in source ? await source.fit(history, { seed, signal, onProgress, executor }) : source;
  const fitted = 'simulate' in generator ? generator : null;
  const scenarios =
    'simulate' in generator
      ? await simulateOn(executor, generator, { horizon, paths, seed, drift }, signal)
      : generator;
  const { assets, charts, warnings, warningDetails, ...summary } = await compare(scenarios, data, {
    window,
    seed,
    executor,
    signal,
  });

  const notes = [...warningsOf(fitted?.diagnostics ?? {}), ...warningsOf({ warnings, warningDetails })];
  const steps = scenarios.stepsAYear ?? stepsAYear(data);
  const isLongTerm = !fitted || fitted.model.longTerm || options.horizon !== undefined;
  const longRun =
    isLongTerm && steps <= 12 && horizon >= LONG_YEARS * steps
      ? evaluateLongRun(
          generator,
          data,
          fitted ? { horizon: options.horizon, paths: options.paths, seed, drift } : {},
        )
      : null;
  notes.push(...(longRun?.warningDetails ?? []));
  if (paths < asked) {
    const message = `Only the first ${paths} of the ${asked} paths are judged${longRun ? ', except in the long-run checks' : ''}. More paths would use too much memory, and would add little, because the length of the history limits the power of the tests.`;
    notes.push(warning('PATHS_CAPPED', message));
  }
  if (firstRow > 0) {
    const message = `The scenarios are compared with the ${data.rows} rows that all assets have. The first of them is ${describeRow(history.dates, firstRow)}.`;
    notes.push(warning('COMMON_ROWS_ONLY', message));
  }
  /** If a check cannot be run, it gives a warning, and the rest of the evaluation is kept. */
  const attempt = async (
    failure: string,
    check: () => Memorisation | Promise<Memorisation>,
  ): Promise<Memorisation | null> => {
    try {
      return await check();
    } catch (error) {
      if (!(error instanceof EsgError) || error.code === 'ABORTED') throw error;
      notes.push(warning('MEMORISATION_UNCHECKED', `${failure} ${error.message}`));
      return null;
    }
  };
  let memorisation = await attempt('There is no memorisation result.', () =>
    'fit' in source
      ? checkMemorisation(scenarios, data, { window, seed })
      : checkMemorisation(scenarios, training, { heldOut, window, seed }),
  );
  if ('fit' in source && heldOut && memorisation) {
    const unseen = await attempt('The memorisation check ran without held-out rows.', async () => {
      const refitted = await source.fit(sliceRows(history, 0, history.rows - holdout), {
        seed,
        signal,
        onProgress,
        executor,
      });
      // Few paths are needed, because the check reads only a hundred windows. The horizon is capped, because
      // a generator that replays history cannot give a path that is longer than its training data.
      const fewer = Math.min(paths, Math.ceil((FEWEST_SERIES * data.rows) / horizon));
      const request = { horizon: Math.min(horizon, training.rows), paths: fewer, seed };
      const refittedPaths = await simulateOn(executor, refitted, request, signal);
      return checkMemorisation(refittedPaths, training, { heldOut, window, seed });
    });
    // The second fit may choose other settings, such as shorter blocks. Its result therefore cannot overrule
    // a finding that the first fit copies the data.
    if (unseen && (unseen.memorised || !memorisation.memorised)) memorisation = unseen;
  }
  const result = {
    model: fitted?.model.label ?? null,
    ...summary,
    memorisation,
    longRun,
    assets,
    charts,
    ...warned(notes),
  };
  return { ...result, ...writeVerdict(result) };
}

function defaultPaths({ rows, assets }: MarketData, horizon: number): number {
  const series = Math.min(
    DEFAULT_SERIES,
    Math.max(FEWEST_SERIES, Math.floor(VALUE_BUDGET / (rows * assets.length))),
  );
  return Math.ceil((series * rows) / horizon);
}

function chooseHoldout(
  given: number | undefined,
  { rows }: MarketData,
  model: Model | null,
  window: number,
): number {
  const most = Math.max(
    0,
    rows - Math.max(model?.minimumRows ?? 0, SHORTEST_SERIES, FEWEST_WINDOWS * window),
  );
  if (given === undefined) {
    const fifth = Math.floor(rows / 5);
    return model && fifth >= FEWEST_WINDOWS * window && fifth <= most ? fifth : 0;
  }
  if (requireInteger('holdout', given, 0) <= most) return given;
  throw new EsgError(
    'INVALID_OPTION',
    `A holdout of ${given} rows leaves too few of the ${rows} to train on. Use at most ${most}.`,
  );
}
