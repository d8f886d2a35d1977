// Six made-up years in which shares, their volatility index, yields and currencies move together.
import { RandomStream, skewT, studentT } from '@esg/core';

const ROWS = 1500;
const LAST_DAY = '2024-12-31';
const DAYS_A_YEAR = 252;

/** The first price, the beta, and the daily volatility of what the market leaves unexplained. */
const SHARES = { TECH: [80, 1.25, 0.012], BANK: [45, 1.1, 0.009], OIL: [60, 0.8, 0.013] } as const;
const CURRENCIES = { EURUSD: [1.12, 0.08, 0.0045], GBPUSD: [1.3, 0.12, 0.005] } as const;
const TENORS = { '3M': 0.25, '1Y': 1, '2Y': 2, '5Y': 5, '10Y': 10, '30Y': 30 } as const;

export interface Table {
  readonly dates: readonly string[];
  readonly columns: Readonly<Record<string, readonly number[]>>;
}

export function dailyMarket(): Record<'index' | 'shares' | 'curve' | 'currencies', Table> {
  const dates = weekdays();
  const { moves, variances } = marketMoves(new RandomStream(1));
  const table = (columns: Table['columns']): Table => ({ dates, columns });
  const followers = (specs: Record<string, readonly [number, number, number]>, seed: number): Table =>
    table(
      Object.fromEntries(
        Object.entries(specs).map(([name, [first, beta, volatility]], stream) => {
          const [random, law] = [new RandomStream(seed, stream), studentT(7)];
          const own = (row: number): number =>
            volatility * (variances[row] / 1e-4) ** 0.25 * law.sample(random);
          return [
            name,
            compounded(
              first,
              moves.map((move, row) => beta * move + own(row)),
            ),
          ];
        }),
      ),
    );
  return {
    index: table({ SPX: compounded(3000, moves), VIX: volatilityIndex(variances, new RandomStream(2)) }),
    shares: followers(SHARES, 3),
    currencies: followers(CURRENCIES, 4),
    curve: table(yields(moves, new RandomStream(5))),
  };
}

function weekdays(): string[] {
  const dates: string[] = [];
  for (const day = new Date(LAST_DAY); dates.length <= ROWS; day.setUTCDate(day.getUTCDate() - 1))
    if (day.getUTCDay() % 6 !== 0) dates.unshift(day.toISOString().slice(0, 10));
  return dates;
}

/** GJR with skewed t shocks. A row's variance is known at the close before it. */
function marketMoves(random: RandomStream): { moves: number[]; variances: number[] } {
  const law = skewT(7, -0.12);
  const [moves, variances]: number[][] = [[], [1e-4]];
  for (let row = 0; row < ROWS; row++) {
    const shock = Math.sqrt(variances[row]) * law.sample(random);
    moves.push(3e-4 + shock);
    variances.push(2.5e-6 + (shock < 0 ? 0.17 : 0.01) * shock * shock + 0.88 * variances[row]);
  }
  return { moves, variances };
}

function compounded(first: number, changes: readonly number[]): number[] {
  const levels = [first];
  for (const change of changes) levels.push(levels[levels.length - 1] * Math.exp(change));
  return levels;
}

/** The coming month's volatility in percent, with a premium and some noise. */
function volatilityIndex(variances: readonly number[], random: RandomStream): number[] {
  let noise = 0;
  return variances.map((variance) => {
    noise = 0.9 * noise + 0.03 * random.normal();
    return 110 * Math.sqrt(DAYS_A_YEAR * (0.8 * variance + 0.25e-4)) * Math.exp(noise);
  });
}

/** In percent, from a level and a slope that revert slowly. Yields tend to fall on days when shares do. */
function yields(moves: readonly number[], random: RandomStream): Table['columns'] {
  const law = studentT(6);
  const factors = [{ level: 4, slope: -1 }];
  for (const move of moves) {
    const { level, slope } = factors[factors.length - 1];
    const shift = 1.2 * move + 0.045 * law.sample(random);
    factors.push({
      level: level + 0.002 * (4 - level) + shift,
      slope: slope + 0.002 * (-1 - slope) - 0.7 * shift + 0.03 * law.sample(random),
    });
  }
  return Object.fromEntries(
    Object.entries(TENORS).map(([name, years]) => {
      const loading = (1 - Math.exp(-years / 2)) / (years / 2);
      return [name, factors.map(({ level, slope }) => level + loading * slope + 0.005 * random.normal())];
    }),
  );
}
