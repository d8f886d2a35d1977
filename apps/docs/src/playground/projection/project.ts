// A plan over decades of scenarios, as `esg project` gives it.

import { type FittedModel, type Projection, paysOut } from '@esg/core';
import { hasFlexibleSpending } from '@esg/core/internal';
import { count, JOBS, levelLabel, percent, perform } from '@esg/jobs/internal';
import { projectionCharts } from '@esg/report';
import { asAmount, asPercent } from '../form/kinds.js';
import type { Block } from '../messages.js';
import { figures, heading, hint, inputs, sharesText, spanText, withNotes } from '../worker/blocks.js';
import type { Context } from '../worker/serve.js';
import { FIELDS, type PlanRequest } from './page.js';

/** A projection is not precise to more than three digits. */
const amount = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const isNominal = ({ inflation, plan }: Projection): boolean =>
  inflation.index === null && plan.fixedInflation === undefined;
const unitOf = (projection: Projection): string =>
  isNominal(projection) ? 'nominal money' : "today's money";
const someYears = <Row extends { readonly year: number }>(rows: readonly Row[]): Row[] =>
  rows.filter(({ year }, at) => at === 0 || year % 5 === 0 || at === rows.length - 1);

export async function projectPlan(request: PlanRequest, context: Context): Promise<Block[]> {
  const { data, host, task } = context;
  // The preset is named, because a plan of bonds alone would otherwise take the curve for its history.
  const options = Object.entries({ preset: data.files.length === 0 ? 'us' : undefined, ...request.levels })
    .filter(([, value]) => value !== undefined)
    .map((pair) => pair.join('='));
  const model = options.length > 0 ? `economy:${options.join()}` : undefined;
  const outcome = await perform(
    JOBS.project,
    { ...data, ...request.plan, model, report: 'projection.html' },
    host,
  );
  await outcome.write();
  const { projection, fitted } = outcome.details;
  const replay = outcome.details.replay();
  return [
    heading('What becomes of the money'),
    ...withNotes(context.notesOf(outcome), [
      headline(projection, replay),
      hint(
        `Amounts are in ${unitOf(projection)}. The figures come from ${count(projection.paths)} ${projection.paths === 1 ? 'path' : 'paths'}, and ± is only their sampling error: the assumptions matter far more. ` +
          'The plan pays no taxes or trading costs, and its bonds never default.' +
          (data.files.length > 0 ? ' A column of prices earns dividends only if it is a total return.' : ''),
      ),
    ]),
    planInputs(request, projection, fitted, context),
    wealthTable(projection),
    ...spendingBlocks(projection),
    ...returnBlocks(projection),
    ...projectionCharts(projection, { replay, width: task.width }).map(
      (chart): Block => ({ kind: 'chart', ...chart }),
    ),
    context.download('Save the full report', 'projection.html'),
  ];
}

function headline(projection: Projection, replay: Projection | undefined): Block {
  const { plan, safeWithdrawal, years, spendingCuts } = projection;
  const last = years[years.length - 1];
  const isFlexible = hasFlexibleSpending(plan);
  return figures([
    ['Chance of ruin', paysOut(plan) && ruinText(projection)],
    // A flexible rule avoids ruin by spending less, so its cuts are part of the answer.
    ['Chance that spending is cut', isFlexible && spendingCuts && percent(spendingCuts.probability, 1)],
    [
      `Fixed withdrawal with a ${levelLabel(safeWithdrawal.chance)} chance of ruin`,
      (paysOut(plan) || plan.retireAfter || !plan.contribute) && amount(safeWithdrawal.amount),
    ],
    [`Median wealth after ${last.year} ${last.year === 1 ? 'year' : 'years'}`, amount(last.real.p50)],
    [
      'Historical starts that ran out (they overlap)',
      paysOut(plan) && replay && `${Math.round(replay.ruinProbability * replay.paths)} of ${replay.paths}`,
    ],
  ]);
}

function ruinText({ ruinProbability, ruinProbabilityError, paths }: Projection): string {
  // With no ruin on n paths, 3 / n is the upper end of a 95% confidence interval.
  if (ruinProbability === 0 && paths > 1) return `under ${percent(3 / paths)}`;
  const decimals = ruinProbability < 0.01 ? 2 : 1;
  return `${percent(ruinProbability, decimals)} ± ${percent(ruinProbabilityError ?? 0, decimals)}`;
}

function planInputs(
  { plan: { realReturn }, levels }: PlanRequest,
  { plan }: Projection,
  fitted: FittedModel | undefined,
  context: Context,
): Block {
  const { withdraw, withdrawShare, contribute, retireAfter, fee, spending = 'fixed' } = plan;
  const withdrawal = withdrawShare
    ? `${asPercent(withdrawShare)} of the wealth at first`
    : withdraw && asAmount(withdraw);
  const { inflation = plan.fixedInflation, ...others } = levels;
  const range = fitted?.dataRange;
  return inputs(context, [
    [FIELDS.initial.label, asAmount(plan.initial)],
    [FIELDS.years.label, String(plan.years)],
    [FIELDS.withdraw.label, withdrawal || 'none'],
    [FIELDS.spending.label, withdrawal && FIELDS.spending.kind.choices?.[spending]],
    [FIELDS.contribute.label, contribute && asAmount(contribute)],
    [FIELDS.retireAfter.label, retireAfter && String(retireAfter)],
    ['Fees a year', fee && asPercent(fee)],
    [FIELDS.allocation.label, sharesText(plan.allocation)],
    [FIELDS.realReturn.label, sharesText(realReturn) ?? 'as in history'],
    ...Object.entries({ fixedInflation: inflation, ...others }).map(
      ([key, value]) =>
        [FIELDS[key as keyof typeof FIELDS].label, value !== undefined && asPercent(value)] as const,
    ),
    [
      fitted?.model.withoutData ? 'US estimates' : 'History',
      range && spanText(range.fitRows, range.frequency, range.start, range.fitEnd),
    ],
  ]);
}

function wealthTable(projection: Projection): Block {
  return {
    kind: 'table',
    caption: `Percentiles of wealth, in ${unitOf(projection)}`,
    head: ['Year', '5%', 'Median', '95%', 'Ruined'],
    rows: someYears(projection.years).map(({ year, real, ruinProbability }) => [
      String(year),
      ...[real.p5, real.p50, real.p95].map(amount),
      percent(ruinProbability, 1),
    ]),
  };
}

/** Fixed spending is cut by ruin alone, which the table of wealth shows. */
function spendingBlocks(projection: Projection): Block[] {
  const { plan, spending, spendingCuts } = projection;
  if (!spending || !spendingCuts || !hasFlexibleSpending(plan)) return [];
  const { p50, p95 } = spendingCuts.deepest;
  return [
    {
      kind: 'table',
      caption: `Percentiles of spending, in ${unitOf(projection)}`,
      head: ['Year', '5%', 'Median', '95%', 'Below the plan'],
      rows: someYears(spending).map((row) => [
        String(row.year),
        ...[row.p5, row.p50, row.p95].map(amount),
        percent(row.cutProbability, 1),
      ]),
    },
    hint(
      `The largest cut is ${percent(p50, 0)} on the median path, and ${percent(p95, 0)} or more on one path in 20.`,
    ),
  ];
}

function returnBlocks(projection: Projection): Block[] {
  const { holdings, inflation } = projection;
  const isReal = !isNominal(projection);
  const rows = [...holdings, ...(isReal ? [{ ...inflation, name: 'inflation', realGrowth: undefined }] : [])];
  return [
    {
      kind: 'table',
      caption: 'Returns a year in the scenarios',
      head: ['Holding', ...(isReal ? ['Real growth'] : []), 'Nominal growth', 'Mean', 'Volatility'],
      rows: rows.map(({ name, realGrowth, growth, mean, volatility }) => [
        name,
        ...[...(isReal ? [realGrowth] : []), growth, mean, volatility].map((value) => percent(value, 1)),
      ]),
    },
    hint('Growth is the compound return of the median path. The mean is arithmetic and nominal.'),
  ];
}
