// Measures how often each test rejects at 5%, for correct forecasts and for wrong ones. It prints Markdown
// tables.
import { type Distribution, RandomStream, standardNormal, studentT } from '@esg/core';
import { mean } from '@esg/core/authoring';
import {
  backtestVar,
  dieboldMariano,
  type LevelBacktest,
  modelConfidenceSet,
  type TestResult,
} from '../src/index.js';
import { clusterBootstrap } from '../src/strategy/performance.js';

const RUNS = Number(process.argv[2] ?? 1000);

interface Case {
  readonly name: string;
  readonly days: number;
  readonly level: number;
  readonly shape?: Distribution;
  readonly fault?: 'low' | 'constant' | 'thin';
}

const CASES: readonly Case[] = [
  { name: '250, 99%', days: 250, level: 0.99 },
  { name: '500, 99%', days: 500, level: 0.99 },
  { name: '2,500, 99%', days: 2500, level: 0.99 },
  { name: '1,000, 95%', days: 1000, level: 0.95 },
  { name: '1,000, 97.5%, normal', days: 1000, level: 0.975, shape: standardNormal },
  { name: 'too low', days: 1000, level: 0.975, fault: 'low' },
  { name: 'constant', days: 1000, level: 0.975, fault: 'constant' },
  { name: 'thin tail', days: 1000, level: 0.975, fault: 'thin' },
];

const TESTS: Readonly<Record<string, (result: LevelBacktest) => TestResult | boolean | undefined>> = {
  Kupiec: (result) => result.kupiec,
  'Traffic light, not green': (result) => result.trafficLight.zone !== 'green',
  'Time until first failure': (result) => result.firstFailure,
  Independence: (result) => result.independence,
  'Conditional coverage': (result) => result.christoffersen,
  Duration: (result) => result.duration,
  'Dynamic quantile': (result) => result.dynamicQuantile,
  'McNeil-Frey': (result) => result.shortfall?.mcNeilFrey,
  'McNeil-Frey, unscaled': (result) => result.shortfall?.mcNeilFreyUnscaled,
  'Acerbi-Székely Z1': (result) => result.shortfall?.acerbiSzekelyZ1,
  'Acerbi-Székely Z2': (result) => result.shortfall?.acerbiSzekelyZ2,
};

/** GARCH(1,1) with α = 0.1, β = 0.88 and a long-run variance of 1. */
function garchPath(days: number, shape: Distribution, random: RandomStream): { pnl: number[]; sd: number[] } {
  const pnl: number[] = [];
  const sd: number[] = [];
  for (let day = 0, variance = 1; day < days; day++) {
    sd.push(Math.sqrt(variance));
    pnl.push(sd[day] * shape.sample(random));
    variance = 0.02 + 0.1 * pnl[day] ** 2 + 0.88 * variance;
  }
  return { pnl, sd };
}

function tailOf(shape: Distribution, level: number): { var: number; es: number } {
  const edge = shape.quantile(1 - level);
  return { var: -edge, es: -shape.partialMean(edge) / (1 - level) };
}

function backtestCase(
  { days, level, shape = studentT(5), fault }: Case,
  random: RandomStream,
  seed: number,
): LevelBacktest {
  const { pnl, sd } = garchPath(days, shape, random);
  const tail = tailOf(shape, level);
  const normal = tailOf(standardNormal, level);
  const es = fault === 'thin' ? (tail.var * normal.es) / normal.var : tail.es;
  const scales = sd.map((value) => (fault === 'constant' ? 1 : fault === 'low' ? 0.8 * value : value));
  const forecasts = {
    level,
    var: scales.map((scale) => scale * tail.var),
    es: scales.map((scale) => scale * es),
  };
  return backtestVar({ pnl, levels: [forecasts] }, { seed }).levels[0];
}

function rejects(outcome: TestResult | boolean | undefined): boolean {
  return typeof outcome === 'object' ? (outcome.pValue ?? 1) < 0.05 : outcome === true;
}

/** For each of a trial's outcomes, the share of runs in which it was true. */
function rates(seed: number, trial: (random: RandomStream, run: number) => boolean[]): string[] {
  const runs = Array.from({ length: RUNS }, (_, run) => trial(new RandomStream(seed, run), RUNS + run));
  return runs[0].map((_, i) => (100 * mean(runs.map((outcomes) => Number(outcomes[i])))).toFixed(1));
}

function printTable(header: readonly string[], names: readonly string[], columns: readonly string[][]): void {
  const rows = [
    header,
    header.map(() => '---'),
    ...names.map((name, i) => [name, ...columns.map((column) => column[i])]),
  ];
  console.log(`${rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

printTable(
  ['test', ...CASES.map(({ name }) => name)],
  Object.keys(TESTS),
  CASES.map((setting, index) =>
    rates(index, (random, seed) => {
      const result = backtestCase(setting, random, seed);
      return Object.values(TESTS).map((pick) => rejects(pick(result)));
    }),
  ),
);

/** Pinball losses at 95% of five forecasters, each with its own lasting error in volatility. The first is biased. */
function rivalLosses(days: number, bias: number, random: RandomStream): number[][] {
  const shape = studentT(5);
  const { pnl, sd } = garchPath(days, shape, random);
  const edge = tailOf(shape, 0.95).var;
  return [bias, 1, 1, 1, 1].map((factor) => {
    let error = 0;
    return pnl.map((value, day) => {
      error = 0.8 * error + 0.1 * random.normal();
      const gap = value + factor * Math.exp(error) * sd[day] * edge;
      return gap * (gap < 0 ? -0.95 : 0.05);
    });
  });
}

const RIVALRIES = [
  { name: 'equal, 250', days: 250, bias: 1 },
  { name: 'equal, 1,000', days: 1000, bias: 1 },
  { name: 'one 30% too low, 1,000', days: 1000, bias: 0.7 },
];
printTable(
  ['test', ...RIVALRIES.map(({ name }) => name)],
  ['Diebold-Mariano', 'Model Confidence Set drops any of five'],
  RIVALRIES.map(({ days, bias }, index) =>
    rates(100 + index, (random, seed) => {
      const losses = rivalLosses(days, bias, random);
      return [
        rejects(dieboldMariano(losses[0], losses[1])),
        Math.min(...modelConfidenceSet(losses, { seed })) < 0.05,
      ];
    }),
  ),
);

const [covered] = rates(200, (random, seed) => {
  const weeks = Array.from({ length: 1013 }, () => random.normal());
  const starts = Array.from({ length: 200 }, () => random.below(1000)).sort((a, b) => a - b);
  const pnl = starts.map((start) => mean(weeks.slice(start, start + 13)));
  const { interval } = clusterBootstrap(
    starts.map((start) => Math.floor(start / 26)),
    seed,
  )(pnl, mean);
  return [interval !== null && interval[0] <= 0 && interval[1] >= 0];
});
console.log(`The strategy's 95% interval held the true mean in ${covered}% of ${RUNS} runs.`);
