import { findNonFinite } from '../arguments.js';
import { namesOfKind } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import { assetReturns, column, selectColumns, sliceRows } from '../data/select.js';
import { EsgError } from '../errors.js';
import type { FittedModel, Model, ModelList } from '../model/contract.js';
import { resolveModel, restoreModel } from '../model/lookup.js';
import { handOver } from '../model/saved-model.js';
import { covarianceMatrix, variance } from '../numerics/moments.js';
import { forecastPnl } from '../risk/forecast-pnl.js';
import { mixturePnl } from '../risk/mixture-pnl.js';
import { ensure, ensureRefused, relativeGap, sameNumbers } from './assertions.js';
import { checkLongRun } from './long-run.js';
import { sampleMarket } from './sample-market.js';

export interface ConformanceSettings {
  /** The number of assets to test with. Default 2. Give 1 for a univariate model. */
  readonly assets?: number;
  /** Rows to fit. Default 600. */
  readonly rows?: number;
  /** How far paths may move when the data are rescaled, relative to their size. Default 1e-4. */
  readonly scaleTolerance?: number;
}

export interface ConformanceCheck {
  readonly name: string;
  /** Rejects with an error that says what the model got wrong. */
  run(): Promise<void>;
}

interface Subject {
  readonly model: Model;
  readonly models: ModelList;
  readonly fitted: FittedModel;
  /** The rows of `past`, followed by those of `future`. */
  readonly all: MarketData;
  readonly past: MarketData;
  readonly future: MarketData;
  readonly scaleTolerance: number;
}

const FUTURE_ROWS = 30;
const SEED = 7;

const draw = (fitted: FittedModel): Float64Array =>
  fitted.simulate({ horizon: 7, paths: 40, seed: 3 }).returns;
/** Yields and inflation have a natural scale, so checks that rescale the data use only the prices. */
const pricesOf = (data: MarketData): MarketData =>
  selectColumns(data, { assets: namesOfKind(data, 'price') });
const throughJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

const CHECKS: Readonly<Record<string, (subject: Subject) => void | Promise<void>>> = {
  'is found again from its JSON and from its label'({ model, models }) {
    for (const spec of [throughJson(model) as Model, model.label]) {
      ensure(JSON.stringify(resolveModel(spec, models)) === JSON.stringify(model), 'the model found differs');
    }
  },

  'gives finite scenarios of the shape asked for'({ fitted, past }) {
    for (const horizon of [1, 23]) {
      const set = fitted.simulate({ horizon, paths: 11 });
      ensure(set.paths === 11 && set.horizon === horizon, 'paths or horizon differ from the request');
      ensure(set.returns.length === 11 * horizon * past.assets.length, 'the array has the wrong length');
      ensure(
        findNonFinite(set.returns) < 0 && set.assets.join() === past.assets.join(),
        'bad returns or asset names',
      );
    }
    const { aic, bic, details } = fitted.diagnostics;
    const figures = [
      fitted.parameters,
      fitted.standardErrors,
      fitted.robustStandardErrors,
      details,
      { aic, bic },
    ];
    const numbers = figures
      .flatMap((record) => Object.values(record ?? {}))
      .filter((value) => typeof value === 'number');
    ensure(findNonFinite(numbers) < 0, 'an estimate or diagnostic is not finite');
  },

  'simulates decimal log returns of about the size of the data'({ fitted, past }) {
    const { returns } = fitted.simulate({ horizon: 5, paths: 400 });
    past.assets.forEach((asset, i) => {
      const ratio = Math.sqrt(
        variance(column(returns, past.assets.length, i)) / variance(assetReturns(past, asset)),
      );
      ensure(ratio > 0.4 && ratio < 2.5, `the volatility of ${asset} is ${ratio} times the data's`);
    });
  },

  'keeps a believable volatility for ten years, or says that it does not': ({ model, past }) =>
    checkLongRun(model, pricesOf(past)),

  'makes path i from the seed and i alone'({ fitted }) {
    const request = { horizon: 7, seed: 3 };
    const whole = fitted.simulate({ ...request, paths: 100 }).returns;
    const size = whole.length / 100;
    for (const [firstPath, paths] of [
      [0, 10],
      [37, 21],
      [99, 1],
    ]) {
      const part = fitted.simulate({ ...request, paths, firstPath }).returns;
      ensure(
        sameNumbers(part, whole.subarray(firstPath * size, (firstPath + paths) * size)),
        'a chunk differs from the whole',
      );
    }
    ensure(
      !sameNumbers(whole, fitted.simulate({ ...request, paths: 100, seed: 4 }).returns),
      'the seed has no effect',
    );
    const unseeded = (): Float64Array => fitted.simulate({ horizon: 2, paths: 5 }).returns;
    ensure(sameNumbers(unseeded(), unseeded()), 'the default seed is not fixed');
  },

  async 'fits the same twice, neither looking past its rows nor keeping or changing them'({
    model,
    fitted,
    all,
    past,
  }) {
    const copy = { ...all, returns: all.returns.slice(), conditionValues: all.conditionValues.slice() };
    copy.returns.fill(-0.3, past.returns.length);
    copy.conditionValues.fill(90, past.conditionValues.length);
    const rows = sliceRows(copy, 0, past.rows);
    const again = await model.fit(rows, { seed: SEED });
    ensure(sameNumbers(rows.returns, past.returns), 'fit changed the data');
    copy.returns.fill(1);
    copy.conditionValues.fill(1);
    ensure(sameNumbers(draw(again), draw(fitted)), 'a second fit to the same rows simulates other numbers');
  },

  async 'does not depend on the scale of the returns'({ model, scaleTolerance, ...subject }) {
    const past = pricesOf(subject.past);
    const fitted = subject.past.factors ? await model.fit(past, { seed: SEED }) : subject.fitted;
    for (const factor of [100, 0.01]) {
      const scaled = { ...past, prices: null, returns: past.returns.map((r) => r * factor) };
      const paths = draw(await model.fit(scaled, { seed: SEED })).map((r) => r / factor);
      const gap = relativeGap(paths, draw(fitted));
      ensure(gap <= scaleTolerance, `returns times ${factor} give paths that differ by ${gap}`);
    }
  },

  'updates its state, keeps its parameters, and leaves the original alone'({ fitted, future }) {
    const before = JSON.stringify(fitted);
    const paths = draw(fitted);
    const updated = fitted.update(future);
    ensure(Object.isFrozen(fitted) && JSON.stringify(fitted) === before, 'update changed the original');
    ensure(sameNumbers(draw(fitted), paths), 'update changed what the original simulates');
    ensure(
      JSON.stringify(updated.parameters) === JSON.stringify(fitted.parameters),
      'update changed the parameters',
    );
    ensure(updated.dataRange.end === future.dates?.at(-1), 'update did not move the date on');
    ensure(!sameNumbers(draw(updated), paths), 'new rows have no effect on the forecast');
    let stepped = fitted;
    for (let row = 0; row < future.rows; row++) stepped = stepped.update(sliceRows(future, row, row + 1));
    ensure(relativeGap(draw(stepped), draw(updated)) < 1e-6, 'row by row differs from all rows at once');
  },

  async 'refuses rows that do not follow on'({ fitted, past, future }) {
    await ensureRefused('INVALID_DATA', 'rows already seen', () => fitted.update(past));
    await ensureRefused('INVALID_DATA', 'rows after a gap', () => fitted.update(sliceRows(future, 2)));
    const renamed = { ...future, assets: future.assets.map((name) => `not ${name}`) };
    await ensureRefused('UNKNOWN_COLUMN', 'other assets', () => fitted.update(renamed));
  },

  async 'is restored from JSON with the same numbers, and only from intact JSON'({ fitted, future, models }) {
    const [early, late] = [sliceRows(future, 0, 10), sliceRows(future, 10)];
    const original = fitted.update(early);
    const restored = restoreModel(throughJson(original), models);
    ensure(JSON.stringify(restored) === JSON.stringify(original), 'saving again gives other JSON');
    ensure(
      JSON.stringify(restored.diagnostics) === JSON.stringify(original.diagnostics),
      'diagnostics were lost',
    );
    ensure(sameNumbers(draw(restored), draw(original)), 'the restored model simulates other numbers');
    ensure(
      sameNumbers(draw(restored.update(late)), draw(original.update(late))),
      'the restored model updates differently',
    );
    const handed = restoreModel(structuredClone(handOver(original)), models);
    ensure(sameNumbers(draw(handed), draw(original)), 'another thread simulates other numbers');
    const edits = [{ state: {} }, { formatVersion: 1e6 }, { parameters: { edited: 1 } }, { mark: 1 }];
    for (const edit of edits) {
      await ensureRefused('INVALID_SAVED_MODEL', 'an edited file', () =>
        restoreModel({ ...original.toJSON(), ...edit }, models),
      );
    }
  },

  'samples its first step from the exact law that it declares'({ fitted }) {
    const paths = 20_000;
    const sampling = { ...fitted, nextStep: () => null };
    for (const revaluation of ['full', 'linear'] as const) {
      const options = { portfolio: { revaluation }, paths, seed: SEED };
      if (fitted.nextStep() === null) return;
      const [exact, sampled] = [forecastPnl(fitted, options), forecastPnl(sampling, options)];
      for (const level of [0.5, 0.9, 0.99]) {
        // The point lies just above the quantile, so that rounding cannot put an outcome on the wrong side.
        const pnl = 1e-12 - exact.tail(level).var;
        const p = exact.cdf(pnl);
        const error = Math.abs(sampled.cdf(pnl) - p) / Math.sqrt((p * (1 - p)) / paths);
        ensure(error < 4.5, `at level ${level} the sample is ${error} standard errors from the exact law`);
      }
    }
  },

  'samples its first step from the latent mixture that it declares'({ fitted }) {
    const [paths, levels] = [10_000, [0.5, 0.9, 0.99]];
    const mixed = mixturePnl(fitted, { portfolio: {}, paths, levels, seed: SEED + 1 });
    if (!mixed) return;
    const sampled = forecastPnl(fitted, { paths, seed: SEED });
    for (const level of levels) {
      const gap = sampled.cdf(-mixed.tail(level).var) - (1 - level);
      const error = Math.abs(gap) / Math.sqrt((2 * level * (1 - level)) / paths);
      ensure(error < 4.5, `at level ${level} the sample is ${error} standard errors from the mixture`);
    }
  },

  async 'keeps assets together, says that it does not, or refuses several by name'({ model, fitted, past }) {
    let joint = fitted;
    try {
      if (pricesOf(past).assets.length === 1)
        joint = await model.fit(sampleMarket({ rows: past.rows, assets: 2, economy: model.longTerm }));
    } catch (error) {
      ensure(
        error instanceof EsgError && error.code === 'UNSUPPORTED' && error.message.includes(model.name),
        String(error),
      );
      return;
    }
    const width = joint.assets.length;
    const covariance = covarianceMatrix(joint.simulate({ horizon: 2, paths: 1000 }).returns, width);
    const correlation = covariance[1] / Math.sqrt(covariance[0] * covariance[width + 1]);
    const warned = joint.diagnostics.warnings.some((warning) => warning.includes('independent'));
    ensure(
      correlation > 0.15 || warned,
      `the correlation is ${correlation} for the data's 0.5, without a warning`,
    );
  },

  async 'refuses bad requests and unusable data'({ model, fitted, past }) {
    await ensureRefused('INSUFFICIENT_DATA', '10 rows', () => model.fit(sliceRows(past, 0, 10)));
    const constant = {
      ...past,
      returns: past.returns.map((r, at) => (at % past.assets.length === 0 ? 0 : r)),
    };
    await ensureRefused('CONSTANT_SERIES', 'a constant series', () => model.fit(constant));
    await ensureRefused('INVALID_OPTION', 'a horizon of 0', () => fitted.simulate({ horizon: 0, paths: 1 }));
    await ensureRefused('INVALID_OPTION', 'half a path', () => fitted.simulate({ horizon: 1, paths: 0.5 }));
    if (fitted.conditions.length === 0) return;
    const bare = selectColumns(past, { conditions: [] });
    await ensureRefused('UNKNOWN_COLUMN', 'rows without the condition', () => fitted.update(bare));
  },

  async 'follows a what-if level of a condition, or refuses it'({ fitted }) {
    const spread = (level: number): number =>
      variance(fitted.simulate({ horizon: 5, paths: 400, given: { VIX: level } }).returns);
    if (fitted.conditions.length === 0)
      return ensureRefused('UNSUPPORTED', 'a what-if level', () => spread(30));
    try {
      ensure(spread(12) !== spread(30), 'a what-if level is ignored');
    } catch (error) {
      if (!(error instanceof EsgError && error.code === 'UNSUPPORTED')) throw error;
    }
  },

  async 'reports progress, and stops when told to'({ model, past }) {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await ensureRefused('ABORTED', 'a cancelled fit', () => model.fit(past, options));
  },

  async 'takes a warm start'({ model, fitted, all }) {
    const before = JSON.stringify(fitted);
    const refitted = await model.fit(all, { seed: SEED, warmStart: fitted });
    ensure(
      refitted.dataRange.fitRows === all.rows && findNonFinite(draw(refitted)) < 0,
      'the refit is unusable',
    );
    ensure(JSON.stringify(fitted) === before, 'the refit changed its warm start');
  },

  'offers only finite views'({ fitted, past }) {
    for (const view of fitted.views(past)) {
      const arrays = 'lines' in view ? view.lines.map((line) => line.values) : [view.values];
      ensure(
        arrays.every((values) => values.length > 0 && findNonFinite(values) < 0),
        `${view.title} is empty or not finite`,
      );
    }
  },
};

/**
 * Returns the checks that a model must pass, for use in any test runner. `models` is a model list that
 * contains its family. A long-term model gets the same checks on monthly data with inflation and yields.
 *
 * @example
 * for (const { name, run } of conformanceChecks(garch(), classicalModels)) test(name, run);
 */
export function conformanceChecks(
  model: Model,
  models: ModelList,
  settings: ConformanceSettings = {},
): ConformanceCheck[] {
  const { assets = 2, rows = 600, scaleTolerance = 1e-4 } = settings;
  async function prepare(): Promise<Subject> {
    const all = sampleMarket({ rows: rows + FUTURE_ROWS, assets, economy: model.longTerm });
    const past = sliceRows(all, 0, rows);
    const fitted = await model.fit(past, { seed: SEED });
    return { model, models, fitted, all, past, future: sliceRows(all, rows), scaleTolerance };
  }
  let subject: Promise<Subject> | undefined;
  return Object.entries(CHECKS).map(([name, check]) => ({
    name,
    run: async () => {
      subject ??= prepare();
      await check(await subject);
    },
  }));
}
