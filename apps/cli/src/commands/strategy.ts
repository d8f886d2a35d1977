import type { Estimate, Performance } from '@esg/backtest';
import type { OutcomeOf } from '../job-command.js';
import { count, levelLabel, percent } from '../terminal/format.js';
import { details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';
import { generatedLines } from './strategy-generated.js';

const MOST_GAPS_SHOWN = 4;

export const examples: readonly string[] = [
  'esg strategy prices.csv --assets SPX --condition VIX --model fhs:filter=index --rule vol-target --cost 0.05%',
  'esg strategy prices.csv --assets SPX --model garch --rule var-limit --var-limit 4%',
  'esg strategy prices.csv --assets SPX --generated --rule trend --horizon 5y --cost 0.05%',
];

export function describe(view: View, { details: traded }: OutcomeOf<'strategy'>): Line[] {
  if (traded.kind === 'generated') return generatedLines(traded);
  const { verdict, rule, rows, dates, settings, buyAndHold, models } = traded.test;
  const { weeks, cost, focus, level } = settings;
  const cells = (name: string, figures: Performance): string[] => [
    name,
    percent(figures.exposure, 0),
    percent(figures.mean.value),
    percent(figures.sd.value, 1),
    figures.sharpe.value?.toFixed(2) ?? '-',
    ...[figures.worstLoss, figures.meanDrawdown, figures.worstDrawdown].map(({ value }) => percent(value, 1)),
    figures.turnover.toFixed(1),
  ];
  const ranged = ({ value, interval }: Estimate): string =>
    `${percent(value)}${interval ? ` (${percent(interval[0])} to ${percent(interval[1])})` : ''}`;
  const active = models.filter(({ exposure }) => exposure !== 1 && exposure !== 0);
  const inFocus = dates?.filter((date) => focus && date >= focus[0] && date <= focus[1]).length ?? 0;
  const gaps = section(
    ['rule minus same exposure', 'mean (95% interval)', 'drawdown (95% interval)'],
    active.map(({ model, sameExposure }) => [
      model,
      ranged(sameExposure.excessMean),
      ranged(sameExposure.excessDrawdown),
    ]),
  );
  return [
    ...toned('lead', ...wrapped(...verdict.split(/(?<=\.) /))),
    ...section(
      ['per period', 'exposure', 'mean', 'sd', 'Sharpe', 'worst loss', 'drawdown', 'max', 'turnover'],
      [
        cells('buy and hold', buyAndHold),
        ...models.flatMap((model) => [
          cells(model.model, model),
          ...(active.includes(model) ? [cells('  same exposure', model.sameExposure)] : []),
        ]),
      ],
    ),
    ...(active.length > MOST_GAPS_SHOWN
      ? details(view, 'the intervals', () => gaps)
      : active.length > 0
        ? gaps
        : []),
    '',
    ...wrapped(
      `"drawdown" is the mean of the periods' maximum drawdowns, and "max" is the largest of them.`,
      `Models: ${models.map(({ model }) => named(model)).join('; ')}.`,
    ),
    ...wrapped(
      `Rule: ${rule?.description}${rule?.name === 'var-limit' ? ` (level ${levelLabel(level)})` : ''}.`,
    ),
    `${count(rows.length)} periods of ${weeks} weeks${dates ? ` from ${dates[0]} to ${dates.at(-1)}` : ''}, ` +
      `${cost > 0 ? `after costs of ${levelLabel(cost)}` : 'without costs (--cost)'}. Cash earns nothing.`,
    ...(focus && inFocus > 0 && inFocus < rows.length
      ? [`${count(inFocus)} of them start from ${focus[0]} to ${focus[1]}; --no-focus draws them uniformly.`]
      : []),
  ];
}
