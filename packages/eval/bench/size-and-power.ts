// Prints how often each test rejects at 5%, as a Markdown table. An argument keeps the rows that contain it.
import { RandomStream, sliceRows, standardNormal, studentT } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { testCorrelations } from '../src/evaluate/correlation-test.js';
import { drawPaths } from '../src/evaluate/cut-paths.js';
import {
  archLm,
  berkowitz,
  berkowitzTail,
  checkMemorisation,
  ivar,
  jarqueBera,
  ksOneSample,
  ksTwoSample,
  ljungBox,
  type Memorisation,
  pitTests,
  signatureTest,
} from '../src/index.js';
import {
  clustered,
  marketOf,
  noise,
  type Process,
  pathsOf,
  replay,
  scenariosOf,
  turbulent,
} from '../test/processes.js';

/** Whether the test rejects on data drawn from a seed. */
type Trial = (seed: number) => boolean;
type Row = [test: string, underNull: Trial, alternative: string, underAlternative: Trial];

const RUNS = 1000;
const rejects = ({ pValue }: { pValue: number }): boolean => pValue <= 0.05;
const normal = noise(1);
const t5 = studentT(5);
const heavy: Process = (steps, random) => new Float64Array(steps).map(() => t5.sample(random));
const autoregressive: Process = (steps, random) => {
  let last = random.normal();
  return new Float64Array(steps).map(() => {
    last = 0.25 * last + Math.sqrt(1 - 0.25 ** 2) * random.normal();
    return last;
  });
};

function correlationRow(width: number, steps: number): Row {
  const trial =
    (correlation: number): Trial =>
    (seed) => {
      const { assets, returns } = marketOf(turbulent(width, 0.7), steps, seed);
      const generated = pathsOf(turbulent(width, correlation), 10, steps, seed);
      return rejects(testCorrelations(assets, returns, generated) ?? { pValue: 1 });
    };
  return [
    `Correlations, ${width} assets, ${steps} days of t(4) GARCH`,
    trial(0.7),
    '0.6 for 0.7',
    trial(0.6),
  ];
}

function onSeries(
  name: string,
  count: number,
  test: (values: Float64Array, seed: number) => { pValue: number },
  alternative: string,
  process: Process,
): Row {
  const trial =
    (law: Process): Trial =>
    (seed) =>
      rejects(test(law(count, new RandomStream(seed)), seed));
  return [`${name}, ${count} values`, trial(normal), alternative, trial(process)];
}

const transforms = (values: Float64Array): Float64Array => values.map(standardNormal.cdf);
const other = (seed: number): Float64Array => normal(250, new RandomStream(seed, 1));

function signatures(sd: number, factor: number): Trial {
  return (seed) =>
    rejects(
      signatureTest(pathsOf(noise(sd), 84, 20, seed), pathsOf(noise(sd * factor), 84, 20, seed + 1), {
        seed,
      }),
    );
}

/** As in an evaluation of weighted scenarios, whose paths are drawn by probability and so may repeat. */
function weightedSignatures(factor: number): Trial {
  const weights = Array.from({ length: 250 }, (_, age) => (0.02 * 0.98 ** age) / (1 - 0.98 ** 250));
  return (seed) => {
    const scenarios = scenariosOf(pathsOf(noise(0.01 * factor), 250, 20, seed + 1), ['A'], weights);
    const drawn = drawPaths(scenarios, 84, new RandomStream(seed, 1));
    return rejects(signatureTest(pathsOf(noise(), 84, 20, seed), drawn, { seed }));
  };
}

function drawdowns(factor: number): Trial {
  return (seed) =>
    rejects(
      ksTwoSample(
        pathsOf(noise(), 84, 20, seed).map(ivar),
        pathsOf(noise(0.01 * factor), 840, 20, seed + 1).map(ivar),
      ),
    );
}

/** As in an evaluation: real windows are consecutive, and so dependent where volatility clusters. */
function consecutive(
  test: (real: Float64Array[], made: Float64Array[]) => { pValue: number },
  made: number,
  factor: number,
): Trial {
  return (seed) => {
    const history = clustered()(84 * 20, new RandomStream(seed));
    const real = Array.from({ length: 84 }, (_, i) => history.subarray(20 * i, 20 * i + 20));
    return rejects(
      test(
        real,
        pathsOf(clustered(), made, 20, seed).map((path) => path.map((r) => factor * r)),
      ),
    );
  };
}
const drawdownTest = (real: Float64Array[], made: Float64Array[]): { pValue: number } =>
  ksTwoSample(real.map(ivar), made.map(ivar));

function memorisation(holdout: boolean, copies: boolean, fails: (result: Memorisation) => boolean): Trial {
  return (seed) => {
    const data = marketOf(clustered(2), 1000, seed);
    const training = sliceRows(data, 0, 750);
    const scenarios = scenariosOf(
      pathsOf(copies ? replay(training, 0.005) : clustered(2), 50, 21, seed),
      data.assets,
    );
    return fails(
      checkMemorisation(scenarios, training, { heldOut: holdout ? sliceRows(data, 750) : undefined, seed }),
    );
  };
}
const memorisationRow = (name: string, holdout: boolean, fails: (result: Memorisation) => boolean): Row => [
  name,
  memorisation(holdout, false, fails),
  'replay plus noise of half the sd',
  memorisation(holdout, true, fails),
];

const LOUDER = '1.5 times the volatility';
const rows: Row[] = [
  onSeries('Ljung-Box', 250, (x) => ljungBox(x), 'AR(1) of 0.25', autoregressive),
  onSeries('ARCH-LM', 500, (x) => archLm(x), 'GJR-GARCH', clustered()),
  onSeries('Jarque-Bera', 250, jarqueBera, 't(5)', heavy),
  onSeries('KS, one sample', 250, (x) => ksOneSample(x, standardNormal), LOUDER, noise(1.5)),
  onSeries('KS, two samples', 250, (x, seed) => ksTwoSample(x, other(seed)), LOUDER, noise(1.5)),
  onSeries(
    'KS, two samples, one weighted',
    250,
    (x, seed) => ksTwoSample(x, { values: other(seed), weights: x.map((_, i) => 0.98 ** i) }),
    LOUDER,
    noise(1.5),
  ),
  onSeries('PIT uniformity', 250, (x) => pitTests(transforms(x)).uniformity, LOUDER, noise(1.5)),
  onSeries(
    'PIT variance',
    250,
    (x) => pitTests(transforms(x)).variance,
    '1.2 times the volatility',
    noise(1.2),
  ),
  onSeries(
    'PIT autocorrelation',
    250,
    (x) => pitTests(transforms(x)).autocorrelation,
    'AR(1) of 0.25',
    autoregressive,
  ),
  onSeries('Berkowitz', 250, (x) => berkowitz(transforms(x)), '1.2 times the volatility', noise(1.2)),
  onSeries('Berkowitz tail at 95%', 500, (x) => berkowitzTail(transforms(x), { level: 0.95 }), 't(5)', heavy),
  ['Signature, 84 paths of 20 days, decimals', signatures(0.01, 1), LOUDER, signatures(0.01, 1.5)],
  ['Signature, 84 paths of 20 days, percent', signatures(1, 1), LOUDER, signatures(1, 1.5)],
  ['Signature, drawn from 250 weighted paths', weightedSignatures(1), LOUDER, weightedSignatures(1.5)],
  ['Drawdown KS, 84 and 840 paths of 20 days', drawdowns(1), LOUDER, drawdowns(1.5)],
  [
    'Signature, consecutive GJR-GARCH months',
    consecutive(signatureTest, 84, 1),
    LOUDER,
    consecutive(signatureTest, 84, 1.5),
  ],
  [
    'Drawdown KS, consecutive GJR-GARCH months',
    consecutive(drawdownTest, 420, 1),
    LOUDER,
    consecutive(drawdownTest, 420, 1.5),
  ],
  correlationRow(2, 1000),
  correlationRow(2, 100),
  correlationRow(10, 1000),
  memorisationRow('Memorisation p-value, held-out rows', true, rejects),
  memorisationRow('Memorisation p-value, leave-one-out', false, rejects),
  memorisationRow('Memorisation verdict, held-out rows', true, (result) => result.memorised),
  memorisationRow('Memorisation verdict, leave-one-out', false, (result) => result.memorised),
];

function rate(trial: Trial): string {
  let count = 0;
  for (let run = 0; run < RUNS; run++) if (trial(deriveSeed(1, run))) count++;
  return `${((100 * count) / RUNS).toFixed(1)}%`;
}

console.log('| test | size | alternative | power |\n| --- | --- | --- | --- |');
for (const [test, underNull, alternative, underAlternative] of rows)
  if (test.includes(process.argv[2] ?? ''))
    console.log(`| ${test} | ${rate(underNull)} | ${alternative} | ${rate(underAlternative)} |`);
