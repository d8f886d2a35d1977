import { type FittedModel, type Projection, paysOut } from '@esg/core';
import { hasFlexibleSpending } from '@esg/core/internal';
import type { OutcomeOf } from '../job-command.js';
import { count, dataSpan, figure, levelLabel, percent, withError } from '../terminal/format.js';
import {
  alternativeLines,
  flowLines,
  fundingLines,
  lifeLines,
  spendingLines,
  startLines,
} from '../terminal/plan-lines.js';
import { bars, details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';
import { LEFT_OUT, SCOPE, someYears } from '../terminal/year-lines.js';

export const examples: readonly string[] = [
  'esg project --allocation equity=0.6,bond:10Y=0.4 --initial 1000000 --withdraw 40000 --years 30 --real-return equity=0.05',
  'esg project --allocation equity=0.6,bond:10Y=0.4 --initial 800000 --withdraw 50000 --years 40 --flows flows.csv --spending guardrails --age 62,60',
  'esg project us.csv --rates 3M,10Y --inflation CPI --allocation stocks=0.8,cash=0.2 --initial 0 --contribute 12000 --years 40',
];

export function describe(
  view: View,
  { details: { projection, fitted, whatIf } }: OutcomeOf<'project'>,
): Line[] {
  const { plan, years, holdings, inflation } = projection;
  const isNominal = inflation.index === null && plan.fixedInflation === undefined;
  const kinds = (['real', 'nominal'] as const).slice(isNominal ? 1 : 0, isNominal || view.isVerbose ? 2 : 1);
  const shown = someYears(years, view.isVerbose ? 100 : 8);
  const chart = bars(
    view,
    shown.map((row) => row[kinds[0]].p50),
  );
  const rows = shown.map((row, at) => [
    String(row.year),
    ...kinds.flatMap((kind) => [row[kind].p5, row[kind].p50, row[kind].p95].map((value) => figure(value))),
    percent(row.ruinProbability, 1),
    ...chart[at],
  ]);
  const earned = [...holdings, { ...inflation, name: `inflation (${inflation.index ?? 'fixed'})` }].map(
    (row) => [
      row.name,
      ...[row.mean, row.volatility, row.growth].map((value) => percent(value, 1)),
      ...(isNominal ? [] : ['realGrowth' in row ? percent(row.realGrowth, 1) : '']),
    ],
  );
  return [
    ...toned('lead', ...wrapped(...outcomeLines(projection, isNominal))),
    ...startLines(projection),
    '',
    ...sourceLines(projection, fitted),
    ...(whatIf ? [`What if: ${whatIf}`] : []),
    ...section(
      ['year', ...kinds.flatMap((kind) => [`${kind} wealth: 5%`, 'median', '95%']), 'ruined'],
      rows,
      0,
    ),
    ...flowLines(view, projection),
    ...spendingLines(view, projection),
    ...fundingLines(view, projection),
    ...alternativeLines(projection),
    ...section(
      ['annual returns', 'mean', 'volatility', 'compound', ...(isNominal ? [] : ['compound real'])],
      earned,
    ),
    'Compound returns are those of the median path. The mean is arithmetic, and before inflation.',
    ...curveLines(projection),
    ...details(view, isNominal ? 'every year' : 'every year, and nominal wealth', () => []),
    '',
    ...(projection.source === 'model'
      ? ['± is the Monte Carlo standard error. The assumptions above matter far more.']
      : []),
    ...(fitted?.model.withoutData
      ? []
      : ['Dividends are included only if the prices are a total-return series.']),
    'The plan pays no taxes or trading costs, and government bonds never default.',
    ...(plan.ages || plan.liabilities ? [] : ['The plan ignores how long its owner lives.']),
    ...(fitted?.model.longTerm && projection.economy.length > 0 ? [LEFT_OUT] : []),
    ...SCOPE,
  ];
}

function sourceLines(
  { plan, paths, source, model, asOf, stepsAYear }: Projection,
  fitted: FittedModel | undefined,
): string[] {
  if (source === 'replay') return [`${plan.years} years from each of ${count(paths)} historical starts`];
  if (!fitted)
    return [
      `${plan.years} years, on ${paths === 1 ? 'one path' : `${count(paths)} given paths`} with ${count(stepsAYear)} ${stepsAYear === 1 ? 'step' : 'steps'} a year`,
    ];
  const { dataRange } = fitted;
  return [
    `${plan.years} years${asOf ? ` after ${asOf}` : ''}, on ${count(paths)} paths of ${named(model ?? '')}`,
    `Fitted to ${dataSpan({ ...dataRange, rows: dataRange.fitRows, end: dataRange.fitEnd })}`,
  ];
}

function outcomeLines(projection: Projection, isNominal: boolean): string[] {
  const { plan, paths, source, ruinProbability, ruinProbabilityError, safeWithdrawal } = projection;
  const { chance, amount, error } = safeWithdrawal;
  const ruin =
    source === 'replay'
      ? `The money ran out in ${count(Math.round(ruinProbability * paths))} of ${count(paths)} starts (${percent(ruinProbability, 1)}).`
      : ruinProbability === 0 && paths > 1 && ruinProbabilityError !== null
        ? `Chance of ruin: no path ran out, so it is under about ${percent(Math.min(1, 3 / paths))} in this model.`
        : `Chance of ruin: ${withError(100 * ruinProbability, 100 * (ruinProbabilityError ?? 0), 2, '%')}`;
  const allowed = error ? withError(amount, error, 4, '') : figure(amount);
  const beside = plan.liabilities
    ? ', on top of the liabilities,'
    : plan.flows
      ? ', on top of the flows,'
      : '';
  const when = plan.retireAfter ? ` after year ${plan.retireAfter}` : '';
  return [
    ...(paysOut(plan) ? [ruin, ...lifeLines(projection)] : []),
    // A savings plan without a year of retirement has no withdrawal to find.
    ...(paysOut(plan) || plan.retireAfter || !plan.contribute
      ? [
          `${hasFlexibleSpending(plan) ? 'Fixed withdrawal' : 'Withdrawal'}${beside} that runs out in ${levelLabel(chance)} of ${source === 'replay' ? 'starts' : 'paths'}: ${allowed} a year${when}, ${isNominal ? 'never raised' : 'raised with inflation'}.`,
        ]
      : ['Nothing is withdrawn, so the money cannot run out.']),
  ];
}

function curveLines({ curve }: Projection): string[] {
  if (!curve) return [];
  const { factors, tenors, quote } = curve;
  const named = factors.map((name, at) => {
    const tenor = tenors[at] < 1 ? `${Number((12 * tenors[at]).toFixed(1))}M` : `${tenors[at]}Y`;
    return name.endsWith(tenor) ? name : `${name} (${tenor})`;
  });
  const which = named.length > 4 ? `${factors[0]} to ${factors.at(-1)}` : named.join(', ');
  return [
    `Cash and bond funds are valued on ${which}, taken as ${quote === 'par' ? 'par yields' : 'zero rates'}.`,
  ];
}
