// The stop-loss backtest: table 5.4.
import { backtestStrategy, type Performance, type StrategyBacktest } from '@esg/backtest';
import { type FittedModel, type MarketData, type Model, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { isLowest, resultOf } from '../figures.js';
import { againstBest, beside, count, fixed, percent, spanOf, table } from '../markdown.js';
import type { Findings, Run } from '../study.js';
import type { NamedModel } from './quarter.js';

const SIZES = {
  quick: { periods: 3, weeks: 2, paths: 20, refitEvery: 750 },
  usual: { periods: 200, weeks: 13, paths: 500, refitEvery: 750 },
};
/** Mean, standard deviation, Sharpe ratio and worst loss. */
const PAPER: Readonly<Record<string, readonly string[] | undefined>> = {
  'Buy and hold': ['-98.98%', '9.59%', '-10.32', '40.65%'],
  FHS: ['0.96%', '8.46%', '0.11', '34.96%'],
  GARCH: ['0.29%', '3.85%', '0.08', '22.23%'],
  RBM: ['1.01%', '7.23%', '0.14', '40.65%'],
  CVAE: ['1.70%', '7.51%', '0.23', '27.63%'],
};

/**
 * Wraps a model so that it is refitted only at whole multiples of `rows`, and updated with the remaining
 * rows. All histories that it is fitted to must start with the same row.
 */
export function fittedEvery(rows: number, model: Model): Model {
  const fits = new Map<number, FittedModel>();
  return {
    ...model,
    async fit(data, options) {
      const end = data.rows - (data.rows % rows) || data.rows;
      const fitted = fits.get(end) ?? (await model.fit(sliceRows(data, 0, end), options));
      fits.set(end, fitted);
      return end < data.rows ? fitted.update(sliceRows(data, end)) : fitted;
    },
  };
}

export async function stopLoss(
  run: Run,
  data: MarketData,
  namedModels: readonly NamedModel[],
): Promise<Findings> {
  const { refitEvery, ...design } = SIZES[run.size === 'quick' ? 'quick' : 'usual'];
  const models = namedModels.map(({ model }) =>
    fittedEvery('epochs' in model.options ? refitEvery : 1, model),
  );
  async function backtest(paths: number) {
    run.progress(`Backtesting the strategy on ${paths} paths a week`);
    const result = await backtestStrategy(data, { ...design, paths, models, seed: run.seed });
    run.warn(result.warnings.map((message) => `Strategy: ${message}`));
    return {
      result,
      models: namedModels.map(({ name, model }) => ({ name, ...resultOf(result, model.label) })),
    };
  }
  const written = await backtest(design.paths);
  const noisy = run.withTables ? await backtest(1) : null;

  const cells = (name: string, { mean, sd, sharpe, worstLoss }: Performance): string[] => [
    name,
    ...[
      percent(mean.value, 2),
      percent(sd.value, 2),
      fixed(sharpe.value, 2),
      percent(worstLoss.value, 2),
    ].map((text, i) => beside(text, PAPER[name]?.[i])),
  ];
  const exits = ({ weeksHeld }: StrategyBacktest['models'][number]): number =>
    weeksHeld.filter((held) => held < design.weeks).length;
  const performance = ({ result, models }: typeof written): string =>
    table(
      [
        '',
        'Mean',
        'Standard deviation',
        'Sharpe ratio',
        'Worst loss',
        'Periods cut short',
        'Mean weeks held',
        'Mean less buy and hold, 95% interval',
      ],
      [
        [...cells('Buy and hold', result.buyAndHold), '', '', ''],
        ...models.map((model) => [
          ...cells(model.name, model),
          exits(model),
          fixed(mean(model.weeksHeld), 1),
          model.excessMean.interval?.map((value) => percent(value, 2)).join(' to ') ?? 'n/a',
        ]),
      ],
    );
  const paperModels = written.models.slice(0, 4);
  const [, garch, , cvae] = paperModels;
  const sharpe = (model: Performance): number => model.sharpe.value ?? -Infinity;
  const sharpes = spanOf(paperModels.map(sharpe), 2);
  const { buyAndHold, rows, dates } = written.result;
  return {
    setup: [
      [
        'Strategy',
        '200 periods of 13 weeks from 2003, half of them in 2007 to 2009',
        `${rows.length} periods of ${design.weeks} weeks, drawn in the same way and starting from ${dates?.[0]} to ${dates?.at(-1)}`,
      ],
      [
        'Training for the strategy',
        'On the days before each period',
        `The same for the classical models. Our default networks are trained every ${count(refitEvery)} days, on past days alone`,
      ],
    ],
    claims: [
      {
        claim: 'The stop-loss rule has a higher Sharpe ratio than buy-and-hold',
        rule: 'All four Sharpe ratios are higher',
        paper: '0.08 to 0.23',
        figures: `stop-loss ${sharpes}; buy-and-hold ${fixed(buyAndHold.sharpe.value, 2)}`,
        held: paperModels.every((model) => sharpe(model) > sharpe(buyAndHold)),
      },
      {
        claim: 'The stop-loss rule has its highest Sharpe ratio with the CVAE',
        rule: 'Highest Sharpe ratio of the four',
        paper: 'CVAE 0.23; RBM 0.14',
        figures: againstBest(
          cvae,
          paperModels,
          (model) => -sharpe(model),
          (model) => fixed(model.sharpe.value, 2),
        ),
        held: isLowest(cvae, paperModels, (model) => -sharpe(model)),
      },
      {
        claim: 'With GARCH, the rule exits most often and has the smallest worst loss',
        rule: 'Most periods cut short and lowest worst loss of the four',
        paper: 'worst loss 22.2%',
        figures: `worst loss ${percent(garch.worstLoss.value)}, with ${exits(garch)} exits`,
        held:
          isLowest(garch, paperModels, (model) => -exits(model)) &&
          isLowest(garch, paperModels, ({ worstLoss }) => worstLoss.value ?? Infinity),
      },
    ],
    blocks: [
      '## The stop-loss strategy (table 5.4)',
      "The P&L of a period, without costs. The paper's mean for buy and hold cannot be right beside its worst loss, and its Sharpe ratio follows from that mean; with 1 added, the mean would be 1.02% and the ratio 0.11.",
      '### The rule as written',
      `Our rule is equations 5.13 and 5.14 as printed. They leave the market when the forecast mean daily return is below last year's mean by half of last year's daily standard deviation, or by three of them if the forecast is calm. At a daily volatility of 1%, that takes an expected loss of about 0.5% a day, or 70% a year. A model whose mean is near the historical one never forecasts this, however high its volatility, and its row is then that of buy and hold. Here the forecast mean is taken over ${design.paths} paths.`,
      performance(written),
      '### The rule on one path a week',
      "The paper's models do leave the market, and its GARCH, whose volatility is twice too high, leaves most. Sampling error in the forecast mean would do that: the mean of one path of five days has a standard deviation of 0.45 daily ones. The paper does not say that it did this. The table tries it, and no verdict rests on it.",
      noisy ? performance(noisy) : '',
    ],
  };
}
