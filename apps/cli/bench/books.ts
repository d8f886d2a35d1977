// Revalues a book of 1,000 positions on 20,000 ten-day scenarios, here and with QuantLib from Python.
// It then times the whole risk run of a book of every type.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import {
  assessRisk,
  createScenarioSet,
  createValuer,
  type Factor,
  marketOf,
  measureRisk,
  type Position,
  RandomStream,
  type ScenarioSet,
} from '@esg/core';
import { horizonReturns } from '@esg/core/internal';
import { medianMilliseconds } from '@esg/dev';

const [POSITIONS, PATHS, HORIZON] = [1000, 20_000, 10];
const QUANTLIB_PATHS = 300;
const AS_OF = '2024-01-31';
/** Each tenor is a whole number of days, so that QuantLib's curves have the same nodes. */
const TENORS = [0.2, 0.4, 1, 2, 3, 5, 7, 10, 15, 20, 30];

const random = new RandomStream(1);
const numbered = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => `${stem}${i}`);
const pick = (names: readonly string[]): string => names[random.below(names.length)];
const between = (low: number, high: number): number => low + (high - low) * random.uniform();
const dateWithin = (days: number): string =>
  new Date(Date.parse(AS_OF) + 86_400_000 * (30 + random.below(days - 30))).toISOString().slice(0, 10);

const [shares, volatilities, spreads] = [numbered('S', 70), numbered('V', 4), numbered('C', 3)];
const columns: { name: string; level: number; factor: Factor }[] = [
  ...shares.map((name) => ({ name, level: 100, factor: { kind: 'price' } as const })),
  ...volatilities.map((name) => ({ name, level: 25, factor: { kind: 'price' } as const })),
  { name: 'EURUSD', level: 1.1, factor: { kind: 'price' } },
  ...spreads.map((name) => ({ name, level: 0.015, factor: { kind: 'rate' } as const })),
  ...['USD', 'EUR', 'USD real'].flatMap((name) =>
    TENORS.map((tenor) => ({
      name: `${name} ${tenor}`,
      level: 0.03 + tenor / 3000,
      factor: {
        kind: 'rate',
        curve: { name, quote: 'zero', tenor, ...(name.endsWith('real') && { isReal: true }) },
      } as const,
    })),
  ),
];

// Bonds mature on any day, so that few payments share a discount factor.
const positions = Array.from({ length: POSITIONS }, (_, i): Position => {
  const currency = pick(['USD', 'EUR']);
  if (i % 3 === 0) return { factor: pick(shares), quantity: between(-100, 300), currency };
  if (i % 3 === 1) {
    const spread = i % 2 ? pick(spreads) : undefined;
    return {
      type: 'bond',
      quantity: 1e4,
      maturity: dateWithin(30 * 365),
      coupon: between(1, 6),
      spread,
      currency,
    };
  }
  const terms = { strike: between(80, 120), maturity: dateWithin(730), volatility: pick(volatilities) };
  return {
    type: i % 2 ? 'call' : 'put',
    factor: pick(shares),
    quantity: between(-500, 500),
    ...terms,
    currency,
  };
});
const portfolio = { positions, base: 'USD' };

/**
 * A book with ten kinds of position in equal numbers. The first two kinds are American and European options.
 */
const mixed = Array.from({ length: POSITIONS }, (_, i): Position => {
  const [factor, maturity] = [pick(shares), dateWithin(730)];
  const type = random.uniform() < 0.5 ? 'call' : 'put';
  const option = {
    type,
    factor,
    maturity,
    strike: between(80, 120),
    volatility: pick(volatilities),
    dividend: between(0, 4),
  } as const;
  const debt = { maturity: dateWithin(30 * 365), coupon: between(1, 6), frequency: 2 };
  const kinds: Position[] = [
    { ...option, style: 'american' },
    option,
    { factor },
    { type: 'cash', currency: 'EUR' },
    { type: 'future', factor, maturity },
    { type: 'forward', factor: 'EURUSD', maturity },
    { type: 'bond', ...debt, price: between(80, 100), spread: pick(spreads) },
    { type: 'swap', ...debt, currency: 'EUR' },
    { type: 'floater', ...debt, coupon: 0.5, frequency: 4, spread: pick(spreads) },
    { type: 'linker', ...debt, indexRatio: 1.2 },
  ];
  return { ...kinds[i % kinds.length], quantity: between(-500, 500) };
});

const returns = new Float64Array(PATHS * HORIZON * columns.length);
for (let at = 0; at < returns.length; at++)
  returns[at] = (columns[at % columns.length].factor.kind === 'rate' ? 0.0002 : 0.015) * random.normal();
const scenariosOn = (quote: 'par' | 'zero'): ScenarioSet =>
  createScenarioSet({
    assets: columns.map(({ name }) => name),
    factors: columns.map(({ factor: { kind, curve } }) =>
      curve ? { kind, curve: { ...curve, quote } } : { kind },
    ),
    lastPrices: columns.map(({ level }) => level),
    ...{ horizon: HORIZON, returns, asOf: AS_OF, stepsAYear: 365 },
  });

const [scenarios, parScenarios] = [scenariosOn('zero'), scenariosOn('par')];
const changes = horizonReturns(scenarios);
const valuer = createValuer(portfolio, marketOf(scenarios), HORIZON);
const seconds = async (work: () => unknown): Promise<number> => (await medianMilliseconds(work, 3, 0)) / 1000;
const riskOn = (set: ScenarioSet): Promise<number> => seconds(() => measureRisk(set, { portfolio }));
const times = {
  // It is timed once, because a second run would reuse the cached tables of American options.
  'assessRisk of a book of every type, par curves':
    (await medianMilliseconds(
      () => assessRisk(parScenarios, { portfolio: { positions: mixed, base: 'USD' } }),
      1,
      0,
    )) / 1000,
  'measureRisk with ES contributions, zero curves': await riskOn(scenarios),
  'the same, par curves': await riskOn(parScenarios),
  'revaluation alone': await seconds(() => valuer.pnl(changes)),
};

const first = changes.subarray(0, QUANTLIB_PATHS * columns.length);
const quantLib: { version: string; seconds: number; pnl: number[] } = JSON.parse(
  execFileSync(
    process.env.ESG_PYTHON ?? '/usr/bin/python3',
    [fileURLToPath(new URL('books.py', import.meta.url))],
    {
      input: JSON.stringify({ asOf: AS_OF, days: HORIZON, columns, positions, changes: Array.from(first) }),
      encoding: 'utf8',
    },
  ),
);
const gap = Math.max(...valuer.pnl(first).map((pnl, path) => Math.abs(pnl - quantLib.pnl[path])));
const ours = (POSITIONS * PATHS) / times['revaluation alone'];
const theirs = (POSITIONS * QUANTLIB_PATHS) / quantLib.seconds;
const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

console.log(`${cpus()[0].model}, Node ${process.versions.node}, QuantLib ${quantLib.version}`);
for (const [task, time] of Object.entries(times)) console.log(`${task}: ${time.toFixed(2)} s`);
console.log(`peak memory: ${whole(process.resourceUsage().maxRSS / 1024)} MB`);
console.log(
  `valuations a second: ${whole(ours)}, QuantLib ${whole(theirs)}; ${whole(ours / theirs)} times as many`,
);
console.log(
  `largest difference in P&L: ${gap.toExponential(1)} on a book worth ${whole(valuer.values.reduce((a, b) => a + b))}`,
);
