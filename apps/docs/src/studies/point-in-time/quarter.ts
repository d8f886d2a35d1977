// Compares paths from one day with the returns that followed. It reproduces tables 5.2 and 5.3, and appendix
// A.3.
import { type MarketData, type Model, type ScenarioSet, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { isLowest } from '../figures.js';
import { beside, describeSpan, fixed, table } from '../markdown.js';
import type { Claim, Findings, Run } from '../study.js';
import { DAYS_A_WEEK, futureFrom, withFutureFirst } from './history.js';
import { describePaths, describeSeries, plusMinus, STATISTICS, type Statistic } from './paths.js';

const WEEKS = [4, 13, 26, 52];
const KEYS = Object.keys(STATISTICS) as (keyof typeof STATISTICS)[];
const PAPER: Readonly<Record<string, readonly number[] | undefined>> = {
  Real: [-0.0002, 0.0121, -0.0395, 0.0207, 0.012, -1.0644, 2.1718],
  FHS: [0, 0.0089, -0.0237, 0.0199, 0.0089, -0.4301, 2.1655],
  GARCH: [-0.0002, 0.0244, -0.0596, 0.0598, 0.0253, -0.0026, 3.1676],
  RBM: [-0.0001, 0.0147, -0.04, 0.0371, 0.0117, -0.2056, 6.6834],
  CVAE: [-0.0002, 0.0126, -0.035, 0.0293, 0.0123, -0.3782, 2.0284],
};

export interface NamedModel {
  readonly name: string;
  readonly model: Model;
}

/** A model's paths, described over each of {@link WEEKS}. */
interface Described {
  readonly name: string;
  readonly over: ReadonlyMap<number, ReturnType<typeof describePaths>>;
}

type Real = (weeks: number) => Record<Statistic, number>;

function describe(name: string, scenarios: ScenarioSet): Described {
  return {
    name,
    over: new Map(WEEKS.map((weeks) => [weeks, describePaths(scenarios, weeks * DAYS_A_WEEK)])),
  };
}

function spread({ over }: Described, weeks: number, statistic: Statistic) {
  return (over.get(weeks) as ReturnType<typeof describePaths>)(statistic);
}

/**
 * Both lists start with FHS, GARCH, RBM and CVAE. `paperModels` are fitted with hindsight, as in the paper,
 * and `forecasters` are fitted out of sample.
 */
export async function simulatedQuarter(
  run: Run,
  data: MarketData,
  paperModels: readonly NamedModel[],
  forecasters: readonly NamedModel[],
): Promise<Findings> {
  const start = run.start ?? '2018-01-01';
  const horizon = Math.max(...WEEKS) * DAYS_A_WEEK;
  const future = futureFrom(data, start, horizon);
  const real: Real = (weeks) => describeSeries(future.returns.subarray(0, weeks * DAYS_A_WEEK));
  const past = sliceRows(data, 0, future.row);
  const options = { horizon, paths: run.size === 'quick' ? 10 : 500, seed: run.seed };

  const withoutHindsight: Described[] = [];
  for (const { name, model } of forecasters)
    withoutHindsight.push(describe(name, (await run.fit(name, model, past)).simulate(options)));
  const hindsight: Described[] = [];
  for (const { name, model } of paperModels) {
    const fitted = await run.fit(`${name} with hindsight`, model, withFutureFirst(data, future.row));
    // The paper's GARCH uses the index only in its likelihood, so it is not given the future levels.
    const given = name === 'GARCH' ? undefined : { [data.conditions[0]]: future.levels };
    hindsight.push(describe(name, fitted.simulate({ ...options, given })));
  }

  const digits = (i: number): number => (i < 5 ? 4 : 2);
  const quarter = (models: readonly Described[]): string =>
    table(
      ['', ...Object.values(STATISTICS)],
      [
        [
          'Real',
          ...KEYS.map((key, i) =>
            beside(fixed(real(13)[key], digits(i)), PAPER.Real?.[i].toFixed(digits(i))),
          ),
        ],
        ...models.map((model) => [
          model.name,
          ...KEYS.map((key, i) =>
            beside(plusMinus(spread(model, 13, key), digits(i)), PAPER[model.name]?.[i].toFixed(digits(i))),
          ),
        ]),
      ],
    );
  const shown = ['sd', 'p01', 'p99', 'clustering'] as const;
  const horizons = WEEKS.flatMap((weeks) => [
    [
      weeks,
      '**Real**',
      ...shown.map((key) => `**${fixed(real(weeks)[key], key === 'clustering' ? 2 : 4)}**`),
    ],
    ...withoutHindsight.map((model, i) => [
      '',
      model.name,
      ...shown.map((key) =>
        [model, ...hindsight.slice(i, i + 1)]
          .map((one) => fixed(spread(one, weeks, key).mean, key === 'clustering' ? 2 : 4))
          .join(' / '),
      ),
    ]),
  ]);
  const distanceFromPaper = (model: Described): string => {
    const gaps = KEYS.map(
      (key, i) => Math.abs(spread(model, 13, key).mean - (PAPER.FHS?.[i] ?? 0)) / spread(model, 13, key).sd,
    );
    return fixed(mean(gaps), 2);
  };
  const outOfSample = quarterClaims(withoutHindsight.slice(0, paperModels.length), real);
  return {
    setup: [
      [
        'Training for the paths',
        'All days, the simulated ones included',
        `Out of sample: ${describeSpan(past)}. With hindsight: all days`,
      ],
      [
        'Paths',
        '500 from 2018-01-01',
        `${options.paths} from ${start}, after an index of ${fixed(future.levels[0], 2)}`,
      ],
      [
        'The index in later weeks',
        'Not stated',
        'Out of sample: generated with the returns. With hindsight: the real close before each week',
      ],
    ],
    claims: quarterClaims(hindsight, real).map((claim, i) => ({
      ...claim,
      figures: `${claim.figures} (${outOfSample[i].held ? 'holds' : 'fails'} out of sample)`,
    })),
    blocks: [
      '## Thirteen weeks (tables 5.2 and 5.3)',
      'The mean ± one standard deviation, over paths, of each statistic of the daily log returns. One real quarter is a single draw, so nearness to it is weak evidence for a model.',
      '### Out of sample',
      'Nothing after the start is known to any model.',
      quarter(withoutHindsight),
      '### With hindsight',
      'As in the paper, the models are trained on the quarter that they are to generate. All but GARCH are also told the real index before each week, which is our guess at what the paper did. These are not forecasts. The later days are put first in the training data, so that a fit ends on the day before the start.',
      quarter(hindsight),
      `FHS trains nothing, so on the paper's data it tests that guess. Its seven figures are on average ${distanceFromPaper(withoutHindsight[0])} of their spreads from the paper's out of sample, and ${distanceFromPaper(hindsight[0])} with hindsight.`,
      '## Horizons of 4, 13, 26 and 52 weeks (appendix A.3)',
      'Means over paths: out of sample / with hindsight. The paper gives charts and no figures.',
      table(
        ['Weeks', '', STATISTICS.sd, STATISTICS.p01, STATISTICS.p99, 'Autocorrelation of squares'],
        horizons,
      ),
    ],
  };
}

function quarterClaims(models: readonly Described[], real: Real): Claim[] {
  const [fhs, garch, rbm, cvae] = models;
  const error = (model: Described, weeks: number, key: Statistic): number =>
    Math.abs(spread(model, weeks, key).mean - real(weeks)[key]);
  const rank = (model: Described): number =>
    mean(
      KEYS.map((key) => 1 + models.filter((other) => error(other, 13, key) < error(model, 13, key)).length),
    );
  const tails = (model: Described): number =>
    mean([26, 52].flatMap((weeks) => [error(model, weeks, 'p01'), error(model, weeks, 'p99')]));
  const clustering = (model: Described): number => spread(model, 52, 'clustering').mean;
  const [low, high] = [fhs, garch].map((model) => spread(model, 13, 'sd'));
  const { sd } = real(13);
  const names = (some: readonly Described[]): string => some.map(({ name }) => name).join(', ') || 'none';
  return [
    {
      claim: 'FHS understates the daily volatility',
      rule: "Over 13 weeks, the real standard deviation is above the paths' by more than their spread",
      paper: '0.0089',
      figures: `FHS ${fixed(low.mean, 4)}; real ${fixed(sd, 4)}`,
      held: low.mean + low.sd < sd,
    },
    {
      claim: 'GARCH overstates the daily volatility',
      rule: "The real one is below the paths' by more than their spread",
      paper: '0.0244',
      figures: fixed(high.mean, 4),
      held: high.mean - high.sd > sd,
    },
    {
      claim: 'The CVAE and the RBM match the real quarter best',
      rule: 'The CVAE and then the RBM, by the mean rank of the errors in the seven statistics',
      paper: 'CVAE, RBM',
      figures: names(models.toSorted((a, b) => rank(a) - rank(b)).slice(0, 2)),
      held: isLowest(cvae, models, rank) && isLowest(rbm, [fhs, garch], rank),
    },
    {
      claim: 'The CVAE has the best tails over 26 and 52 weeks',
      rule: 'The CVAE has the lowest mean error in the 1st and 99th percentiles',
      paper: 'CVAE',
      figures: names(models.toSorted((a, b) => tails(a) - tails(b)).slice(0, 1)),
      held: isLowest(cvae, models, tails),
    },
    {
      claim: 'Only GARCH and the CVAE show volatility clustering',
      rule: 'Over 52 weeks, the first autocorrelation of squares is above 0.05 for GARCH and the CVAE alone',
      paper: 'GARCH, CVAE',
      figures: names(models.filter((model) => clustering(model) > 0.05)),
      held: models.every((model) => clustering(model) > 0.05 === (model === garch || model === cvae)),
    },
  ];
}
