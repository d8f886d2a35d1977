// Walk-forward backtests of the optimiser on real panels.
import { mean } from '@esg/core/authoring';
import { sharedMarket, sharedPath } from '@esg/dev';
import { type JobRequest, runOptimize } from '@esg/jobs';

interface Panel extends JobRequest<'optimize'> {
  readonly file: string;
  /** Takes every `stride`th column from `first` on. */
  readonly columns?: readonly [first: number, stride: number];
  /** The number of rows before the first day of the backtest. */
  readonly before: number;
}

const PANELS: readonly Panel[] = [
  { file: 'multi-asset-etfs.csv', before: 1000, maxWeight: 0.35 },
  { file: 'multi-asset-9.csv', before: 1000, maxWeight: 0.35 },
  { file: 'us-stocks-20.csv', before: 1000 },
  { file: 'ftse100-64.csv', before: 1000 },
  { file: 'sp500-wide.csv.gz', before: 750, columns: [0, 5] },
];

/**
 * None of these panels was used to design the method, but the two sets of shares cover the same days as the
 * last panel above.
 */
const OTHER_PANELS: readonly Panel[] = [
  { file: 'sp500-wide.csv.gz', before: 750, columns: [2, 5] },
  { file: 'sp500-wide.csv.gz', before: 750, columns: [3, 15] },
  { file: 'hedged-etfs.csv', before: 750, maxWeight: 0.35 },
  { file: 'fx-ecb.csv', before: 1000, maxWeight: 0.35 },
];

function requestOf({ file, columns, before, ...rest }: Panel): JobRequest<'optimize'> {
  const assets = columns && sharedMarket(file).assets.filter((_, at) => at % columns[1] === columns[0]);
  return {
    files: [sharedPath(`data/${file}`)],
    assets,
    backtest: true,
    start: before + 1,
    rebalanceEvery: 21,
    ...rest,
  };
}

async function compare(list: readonly Panel[]): Promise<void> {
  console.log(
    "Each figure is divided by that of the historical minimum-ES portfolio. The p-value compares the model's ES with that portfolio's.",
  );
  console.log('panel | equal | min-variance | model | p | with costs | its turnover');
  const ratios: number[][] = [];
  for (const panel of list) {
    const free = await runOptimize(requestOf(panel));
    const costly = await runOptimize({ ...requestOf(panel), cost: 0.001 });
    const [[model, equal, historical, variance], [net, , netHistorical]] = [
      free.backtest ?? [],
      costly.backtest ?? [],
    ];
    const row = [equal.es, variance.es, model.es].map((es) => es / historical.es);
    row.push(
      free.comparisons?.[1].es.pValue ?? Number.NaN,
      net.es / netHistorical.es,
      net.turnover / netHistorical.turnover,
    );
    ratios.push(row);
    console.log(
      [`${panel.file}, ${free.data?.assets.length} assets`, ...row.map((one) => one.toFixed(3))].join(' | '),
    );
  }
  console.log(
    [
      'mean',
      ...ratios[0].map((_, at) => (at === 3 ? '' : mean(ratios.map((row) => row[at])).toFixed(3))),
    ].join(' | '),
  );
}

export const panels = (): Promise<void> => compare(PANELS);
export const otherPanels = (): Promise<void> => compare(OTHER_PANELS);

/** Compares generators by the later drawdowns of the portfolio that minimises the iVaR on their paths. */
export async function drawdownStudy(): Promise<void> {
  const percent = (value: number): string => `${(100 * value).toFixed(2)}%`;
  console.log(
    'panel | generator | iVaR | maximum drawdown | short-period drawdown minus that of historical (95% interval) | turnover',
  );
  for (const panel of [PANELS[1], PANELS[2]]) {
    for (const model of ['ensemble', 'dcc', 'bootstrap', 'path-cvae']) {
      const request = {
        ...requestOf(panel),
        objective: 'drawdown',
        horizon: 63,
        rebalanceEvery: 63,
        refitEvery: 1260,
        paths: 500,
        model,
      } as const;
      const { backtest = [], comparisons = [] } = await runOptimize(request);
      const { value, interval } = comparisons[1].shortDrawdown;
      for (const { name, ivar, maxDrawdown, turnover } of model === 'ensemble'
        ? backtest
        : backtest.slice(0, 1)) {
        const gap = name === 'model' ? `${percent(value)} (${interval?.map(percent).join(' to ')})` : '';
        console.log(
          [
            panel.file,
            name === 'model' ? model : name,
            percent(ivar),
            percent(maxDrawdown),
            gap,
            percent(turnover),
          ].join(' | '),
        );
      }
    }
  }
}
