// Compares each kernel with its equivalent in plain TypeScript. The GARCH likelihood is compared in
// `margins/likelihood.test.ts`.
import { RandomStream } from '@esg/core';
import { cholesky } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { allCells, pairCells } from '../dcc/cells.js';
import { compiledDailyLikelihood } from '../dcc/compiled-likelihood.js';
import { compiledCorrelator } from '../dcc/compiled-sampler.js';
import { compositeDayLikelihood, fullDayLikelihood } from '../dcc/day-likelihood.js';
import { dcc } from '../dcc/dcc.js';
import { dailyLikelihood } from '../dcc/likelihood.js';
import { jointDegrees, structureOf } from '../dcc/options.js';
import { pack, unpack } from '../dcc/packed.js';
import { CorrelationRecursion, initialMemory } from '../dcc/recursion.js';
import { ellipticalRows, factorOf, plainCorrelator, planSampler } from '../dcc/sampler.js';
import { targetsOf } from '../dcc/targets.js';
import { compiledEwma, plainEwma } from '../fhs/ewma.js';
import { garch } from '../garch/garch.js';
import { compiledPaths, marginTables } from '../margins/compiled-paths.js';
import { generalDriver, pathDriver, plainPaths } from '../margins/drivers.js';
import { layoutOf } from '../margins/layout.js';
import { startsOf } from '../margins/search-space.js';
import { compiledPasses } from '../markov/compiled-passes.js';
import { createDesign } from '../markov/design.js';
import { plainPasses } from '../markov/passes.js';
import { startingPoint } from '../markov/starts.js';
import { compiledGram, plainGram } from './gram.js';

const between = (min, max) => fc.integer({ min, max });
const check = (cases, property, numRuns = 40) =>
  fc.assert(
    fc.property(fc.record({ seed: fc.nat(), ...cases }), (given) =>
      property(given, new RandomStream(given.seed)),
    ),
    { seed: 1, numRuns },
  );

function expectSame(ours, theirs, tolerance = 1e-11) {
  expect(ours.length).toBe(theirs.length);
  const gap = ours.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - theirs[i]) / (1 + Math.abs(value))),
    0,
  );
  expect(gap).toBeLessThan(tolerance);
}

function correlated(random, rows, width) {
  const common = Array.from({ length: rows }, () => random.normal());
  return new Float64Array(rows * width).map(
    (_, at) => 0.6 * common[Math.floor(at / width)] + 0.8 * random.normal(),
  );
}

function marginsCase(options, width, horizon, random) {
  const layout = layoutOf(garch(options).options, []);
  const one = (value) => Float64Array.of(value);
  const processes = Array.from({ length: width }, () => ({
    coefficients: startsOf(layout, 0.1)[0].map((value) => (value || -0.3) * (1 + 0.02 * random.uniform())),
    memory: { returns: one(0), shocks: one(random.normal()), variances: one(1.2) },
  }));
  return [
    layout,
    processes,
    processes.map(() => new Float64Array(horizon).map(() => 0.1 * random.uniform())),
  ];
}

function batchOf(seed, paths, size, firstPath = 0) {
  return {
    paths,
    out: new Float64Array(paths * size),
    seed,
    firstPath,
    stream: (path) => new RandomStream(seed, firstPath + path),
  };
}

function dccCase(options, width, random) {
  const structure = structureOf(dcc(options).options, width);
  const usual = { a: 0.05, g: 0.03, b: 0.8, nu: 0.15 };
  const x = Float64Array.from(structure.names, (name) => usual[name] * (1 + 0.05 * random.uniform()));
  return { structure, x, residuals: correlated(random, 2 * width + 20 + random.below(9), width) };
}

afterEach(() => vi.unstubAllGlobals());

test('weighted products and the Cholesky factor', () =>
  check({ rows: between(30, 600), width: between(1, 13) }, ({ rows, width }, random) => {
    const [table, weights] = [
      correlated(random, rows, width),
      new Float64Array(rows).map(() => random.uniform()),
    ];
    const gram = plainGram(table, width, weights);
    expectSame(compiledGram(table, width, weights), gram);
    expectSame(factorOf(gram, width), pack(cholesky(unpack(gram, width), width), width));
  }));

test('the likelihood of DCC', () =>
  check(
    {
      width: fc.constantFrom(2, 3, 7, 18, 58),
      composite: fc.boolean(),
      correlation: fc.constantFrom('dcc', 'adcc'),
      innovations: fc.constantFrom('normal', 't'),
    },
    ({ width, composite, correlation, innovations }, random) => {
      const { structure, x, residuals } = dccCase({ correlation, innovations }, width, random);
      const cells = (composite ? pairCells : allCells)(width);
      const targets = targetsOf(residuals, structure, cells, 0.1);
      const day = (composite ? compositeDayLikelihood : fullDayLikelihood)(cells, jointDegrees(structure, x));
      const plain = dailyLikelihood(structure, cells, day, residuals, targets, x);
      const compiled = compiledDailyLikelihood(structure, cells, composite, residuals, targets)(x);
      expectSame(compiled.values, plain.values);
      expectSame(compiled.scores, plain.scores, 1e-8);
    },
  ));

test('the paths of DCC, and its fast pass over a history', () =>
  check(
    {
      width: fc.constantFrom(1, 2, 5, 8, 66),
      paths: between(1, 40),
      horizon: between(1, 6),
      correlation: fc.constantFrom('dcc', 'adcc', 'constant'),
      nu: fc.constantFrom(null, Infinity, 2.5, 8),
      isDriven: fc.boolean(),
    },
    ({ seed, width, paths, horizon, correlation, nu, isDriven }, random) => {
      const { structure, x, residuals } = dccCase({ correlation }, width, random);
      const targets = targetsOf(residuals, structure, allCells(width), 0.1);
      const [stepped, leapt] = [false, true].map((leaps) => {
        const recursion = new CorrelationRecursion(
          structure,
          allCells(width),
          x,
          targets,
          initialMemory(structure, targets),
        );
        for (let at = leaps ? recursion.fastForward(residuals) : 0; at < residuals.length; at += width)
          recursion.advance(residuals, at);
        return recursion;
      });
      expectSame(leapt.current, stepped.current);
      const source = (stream) => (out, at) => {
        const size = 0.5 + stream.uniform();
        stream.fillNormal(out, at, at + width, size);
        return size;
      };
      const plan = planSampler(
        structure,
        x,
        stepped,
        horizon,
        nu ? ellipticalRows(width, nu) : { nu, source },
      );
      const margins = marginsCase({ variance: 'gjr' }, width, horizon, random);
      const [compiled, plain] = [0, 1].map(() => batchOf(seed, paths, horizon * width, 2 ** 33));
      compiledCorrelator(structure, plan, isDriven ? marginTables(...margins) : null)(compiled, () => {});
      plainCorrelator(structure, plan)(plain, isDriven ? pathDriver(...margins) : () => {});
      expectSame(compiled.out, plain.out);
    },
  ));

test('the paths of GARCH, from the same random streams', () =>
  check(
    {
      seed: fc.maxSafeNat(),
      firstPath: fc.constantFrom(0, 7, 2 ** 33),
      width: fc.constantFrom(1, 3, 17),
      variance: fc.constantFrom('garch', 'gjr'),
      distribution: fc.constantFrom('normal', 't', 'skew-t'),
    },
    ({ seed, firstPath, width, ...options }, random) => {
      const [layout, processes, intercepts] = marginsCase(options, width, 40, random);
      const [compiled, plain] = [compiledPaths, plainPaths].map((make) => {
        const batch = batchOf(seed, 37, 40 * width, firstPath);
        make(layout, processes, intercepts)(batch);
        return batch.out;
      });
      expectSame(compiled, plain);
      const [quick, general] = [pathDriver, generalDriver].map((make) => {
        const path = correlated(new RandomStream(seed), 40, width);
        make(layout, processes, intercepts)(path, 0);
        return path;
      });
      expectSame(quick, general);
    },
  ));

test('the passes of the EM algorithm', () =>
  check(
    {
      rows: between(40, 300),
      states: between(1, 4),
      shape: fc.constantFrom([1, 0], [1, 3], [2, 0], [7, 0]),
      studentT: fc.boolean(),
    },
    ({ rows, states, shape: [width, lags], studentT }, random) => {
      const whitened = correlated(random, rows, width).map((z, at) => (at === 20 ? 40 : z));
      const design = createDesign(whitened, width, new Float64Array(lags));
      const regimes = startingPoint(
        { passes: plainPasses(design, states), whitened, states, floor: 0.01, studentT },
        1,
        random,
      );
      const [compiled, plain] = [compiledPasses, plainPasses].map((make) => {
        const passes = make(design, states);
        const { logLikelihood, counts, occupancy, probabilities, distances } = passes.expect(regimes);
        const tables = [...probabilities, ...distances].flatMap((values) => [...values.subarray(0, rows)]);
        return [logLikelihood, ...counts, ...occupancy, ...tables, ...passes.crossProducts(probabilities[0])];
      });
      expectSame(compiled, plain);
    },
  ));

test("models that share the kernels do not change each other's paths", async () => {
  const market = sampleMarket({ rows: 300, assets: 3 });
  const [first, second] = await Promise.all([dcc().fit(market), garch({ distribution: 't' }).fit(market)]);
  const request = { horizon: 5, paths: 9 };
  const before = first.simulate(request).returns;
  second.simulate({ horizon: 20_000, paths: 1 });
  expect(first.simulate(request).returns).toEqual(before);
});

test('without WebAssembly the plain TypeScript versions run', async () => {
  const market = sampleMarket({ rows: 300, assets: 3 });
  const compiled = await dcc().fit(market);
  onTestFinished(() => vi.unstubAllGlobals().resetModules());
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  expect((await import('./module.js')).loadKernels()).toBeNull();
  const plain = await (await import('../dcc/dcc.js')).dcc().fit(market);
  expect(plain.diagnostics.logLikelihood).toBeCloseTo(compiled.diagnostics.logLikelihood, 6);
  expectSame(...[plain, compiled].map((fitted) => fitted.simulate({ horizon: 5, paths: 9 }).returns), 1e-8);
});

test('the moving averages of fhs', () =>
  check(
    { rows: between(12, 60), width: between(1, 6), window: between(10, 70) },
    ({ rows, width, window }, random) => {
      const table = correlated(random, rows, width);
      const [compiled, plain] = [compiledEwma, plainEwma].map((make) => {
        const passes = make(table, width, 10);
        const variances = passes.variances(window);
        return [...variances, ...passes.run(window, 0.9, variances, 10), ...variances];
      });
      expectSame(compiled, plain, 1e-15);
    },
  ));
