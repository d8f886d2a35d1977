import { type FittedModel, type Plan, type ProjectedYear, type Projection, paysOut } from '@esg/core';
import { hasFlexibleSpending, requireKnownKeys } from '@esg/core/internal';
import {
  type Column,
  type Fact,
  facts,
  figureGrid,
  folded,
  modelText,
  note,
  severeCaution,
  table,
  tiles,
  verdict,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import {
  countOf,
  formatFixed,
  formatNumber,
  formatPercent,
  formatShare,
  listNames,
  periodName,
} from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { economyPanels, isNominal, wealthPanels } from './figures.js';
import {
  alternativesSection,
  amount,
  cutsSentence,
  fundingSection,
  lifeSentence,
  sharesText,
  spendingSection,
  startSentence,
} from './plan-sections.js';

export interface ProjectionReportOptions {
  /** The same plan's replay, shown beside a model's projection. */
  readonly replay?: Projection;
  /** The model behind the projection, whose estimates are then listed. */
  readonly fitted?: FittedModel;
  /** What was assumed in place of the model's own view, in words. */
  readonly whatIf?: string | null;
  readonly run?: RunInfo;
}

const CAUTION =
  'These are real-world scenarios from a model or from the past, not risk-neutral ones. No regulator has approved them, and they are not advice.';

/** A page on whether the money lasts, with fans of wealth, yields and inflation. */
export function projectionReport(projection: Projection, options: ProjectionReportOptions = {}): string {
  requireKnownKeys('projectionReport', options, ['replay', 'fitted', 'whatIf', 'run']);
  const { replay, fitted, whatIf, run } = options;
  const { plan, paths, source, model, asOf } = projection;
  const [wealth, nominal] = wealthPanels(projection, replay);
  const economy = economyPanels(projection, replay);
  const range = fitted?.dataRange;
  return renderPage({
    kind: 'Projection',
    title: paysOut(plan)
      ? `Whether the money lasts ${countOf(plan.years, 'year')}`
      : `Wealth over ${countOf(plan.years, 'year')}`,
    subtitle:
      source === 'replay'
        ? countOf(paths, 'historical start')
        : `${countOf(paths, 'path')}${model ? ` of ${modelText(model)}` : ''}${asOf ? `, after ${asOf}` : ''}`,
    opening: [
      projectionVerdict(projection, options),
      tiles(headlineFigures(projection, replay)),
      warningList(projection, run),
    ],
    sections: [
      {
        title: 'Wealth',
        content: [
          wideFigure(
            wealth.title,
            wealth.chart,
            'A path that has run out counts as 0, and on a log scale lies on the lower edge.',
          ),
          nominal && folded(nominal.title, wideFigure(null, nominal.chart)),
          yearTable(projection, (year) => year === 1 || year % 5 === 0 || year === plan.years),
          plan.years > 2 &&
            folded(
              'Every year',
              yearTable(projection, () => true),
            ),
        ],
      },
      spendingSection(projection),
      fundingSection(projection),
      alternativesSection(projection),
      economy.length > 0 && {
        title: 'Inflation and yields',
        content: [
          figureGrid(economy, economy.length === 3 ? 3 : 2),
          replay &&
            note(
              "The lines cover every historical start, each with the yields of its own day. The bands start from today's yields.",
            ),
        ],
      },
      { title: 'What is assumed', content: assumptions(projection, options) },
    ],
    settings: [
      ['Model', model],
      ['What if', whatIf],
      [
        'Fitted to',
        range &&
          describeSpan(
            range.fitRows,
            periodName(range.frequency),
            range.start && range.fitEnd ? [range.start, range.fitEnd] : null,
          ),
      ],
    ],
    run,
  });
}

function moneyOf(projection: Projection): string {
  return isNominal(projection) ? 'with no allowance for inflation' : "in today's money";
}

export function projectionHeadline(projection: Projection): string {
  const { plan, source, paths, ruinProbability, years } = projection;
  if (!paysOut(plan))
    return `The median wealth after ${countOf(plan.years, 'year')} is ${amount(years[years.length - 1].real.p50)}, ${moneyOf(projection)}.`;
  return source === 'replay'
    ? `The money ran out in ${ranOut(projection)}.`
    : `The money runs out on ${ruinProbability === 0 && paths > 1 ? 'none' : formatPercent(ruinProbability, 1)} of ${countOf(paths, 'path')}.`;
}

export function projectionRange(projection: Projection): string {
  const { p5, p95 } = projection.years[projection.years.length - 1].real;
  return `Nine in ten paths end with ${amount(p5)} to ${amount(p95)}, ${moneyOf(projection)}.`;
}

export function projectionVerdict(
  projection: Projection,
  { replay, whatIf, run }: ProjectionReportOptions,
): Content {
  const { plan, source, ruinProbability, safeWithdrawal } = projection;
  return verdict(
    ruinProbability > safeWithdrawal.chance ? 'warn' : 'neutral',
    projectionHeadline(projection),
    [
      severeCaution(projection, run),
      // Flexible spending avoids ruin by cutting withdrawals, so the headline alone would mislead.
      hasFlexibleSpending(plan) && cutsSentence(projection),
      whatIf && `What if: ${whatIf}`,
      projectionRange(projection),
      lifeSentence(projection),
      startSentence(projection),
      replay && paysOut(plan)
        ? `In history it ran out in ${ranOut(replay)}. Those periods overlap, so this is only a rough guide.`
        : null,
      source === 'model' &&
        !replay &&
        'The plan was not replayed on history, because no history of that length was given.',
      CAUTION,
    ],
  );
}

function ranOut({ paths, ruinProbability }: Projection): string {
  return `${formatFixed(ruinProbability * paths, 0)} of ${countOf(paths, 'start')}`;
}

export function headlineFigures(projection: Projection, replay: Projection | undefined): Fact[] {
  const { plan, source, ruinProbability, ruinProbabilityError, safeWithdrawal, years } = projection;
  const { p5, p50 } = years[years.length - 1].real;
  const error = (text: string | false): Content => text && html` <span class="error">± ${text}</span>`;
  const { retireAfter, contribute } = plan;
  const withdraws = paysOut(plan);
  const entries: (Fact | false)[] = [
    withdraws && [
      source === 'replay' ? 'Starts that ran out' : 'Chance of ruin',
      [
        formatPercent(ruinProbability, 1),
        error(
          !!ruinProbabilityError && formatPercent(ruinProbabilityError, ruinProbabilityError < 0.001 ? 2 : 1),
        ),
      ],
    ],
    !!(withdraws || retireAfter || !contribute) && [
      `${hasFlexibleSpending(plan) ? 'Fixed withdrawal' : 'Withdrawal'} a year, at a ${formatShare(safeWithdrawal.chance)} chance of ruin`,
      [
        amount(safeWithdrawal.amount),
        error(!!safeWithdrawal.error && formatNumber(Number(safeWithdrawal.error.toPrecision(1)), 1)),
      ],
    ],
    [`Median at the end, ${isNominal(projection) ? 'nominal' : 'real'}`, amount(p50)],
    replay && withdraws
      ? ['Ran out in history', formatPercent(replay.ruinProbability, 1)]
      : ['5th percentile at the end', amount(p5)],
  ];
  return entries.filter((entry) => entry !== false);
}

function yearTable(projection: Projection, shows: (year: number) => boolean): Content {
  const kinds = isNominal(projection) ? (['nominal'] as const) : (['real', 'nominal'] as const);
  const columns = kinds.flatMap((kind) =>
    (['p5', 'p50', 'p95'] as const).map(
      (key): Column<ProjectedYear> => ({
        heading: `${kind === 'real' ? 'Real' : 'Nominal'} ${key === 'p50' ? 'median' : `${key.slice(1)}%`}`,
        cell: (row) => amount(row[kind][key]),
      }),
    ),
  );
  return table(
    projection.years.filter(({ year }) => shows(year)),
    [
      { heading: 'Year', cell: ({ year }) => String(year) },
      { heading: 'Ruined', cell: ({ ruinProbability }) => formatPercent(ruinProbability, 1) },
      ...columns,
    ],
  );
}

export function assumptions(projection: Projection, { replay, fitted }: ProjectionReportOptions): Content {
  const { plan, holdings, inflation, curve } = projection;
  const rows = [...holdings, { ...inflation, name: `Inflation (${inflation.index ?? 'fixed'})` }];
  const past = replay && [
    ...holdings.map(({ name }) => replay.holdings.find((one) => one.name === name)),
    replay.inflation,
  ];
  const estimates = Object.entries(fitted?.parameters ?? {}).map(
    ([name, value]): Fact => [name, formatNumber(value, 3)],
  );
  return [
    facts(planFacts(plan)),
    table(
      [...rows.keys()],
      [
        { heading: 'Annual returns, before fees', cell: (at) => rows[at].name },
        { heading: 'Nominal mean', cell: (at) => formatPercent(rows[at].mean, 1) },
        { heading: 'Volatility', cell: (at) => formatPercent(rows[at].volatility, 1) },
        { heading: 'Median compound', cell: (at) => formatPercent(rows[at].growth, 1) },
        ...(isNominal(projection)
          ? []
          : [
              {
                heading: 'After inflation',
                cell: (at: number) => (holdings[at] ? formatPercent(holdings[at].realGrowth, 1) : ''),
              },
            ]),
        ...(past
          ? [
              {
                heading: 'Mean in the replay',
                cell: (at: number) => (past[at] ? formatPercent(past[at].mean, 1) : ''),
              },
            ]
          : []),
      ],
    ),
    curve &&
      note(
        `Cash and bond funds are valued on ${listNames(curve.factors)}, taken as ${curve.quote === 'par' ? 'par yields' : 'zero rates'}.`,
      ),
    estimates.length > 0 && folded("The model's estimates, before any drift", facts(estimates)),
  ];
}

function planFacts(plan: Plan): Fact[] {
  const {
    contribute,
    withdraw,
    retireAfter,
    fee,
    glideTo,
    glideYears = retireAfter ?? plan.years,
    rebalance = 'step',
  } = plan;
  const entries: [string, string | 0 | undefined][] = [
    ['Wealth today', formatNumber(plan.initial)],
    [
      'Contributions',
      contribute &&
        `${formatNumber(contribute)} a year${retireAfter ? `, for ${countOf(retireAfter, 'year')}` : ''}`,
    ],
    [
      'Withdrawals',
      withdraw && `${formatNumber(withdraw)} a year${retireAfter ? `, after year ${retireAfter}` : ''}`,
    ],
    ['First withdrawal', plan.withdrawShare && `${formatShare(plan.withdrawShare)} of the wealth`],
    ['Spending rule', plan.spending],
    ...(plan.flows ?? []).map(
      ({ name, amount, from = 0, to = plan.years, indexed = true }): [string, string] => [
        `Flow: ${name}`,
        `${formatNumber(Math.abs(amount))} a year paid ${amount < 0 ? 'out' : 'in'}, from year ${from} to ${to}${indexed ? '' : ', not indexed'}`,
      ],
    ),
    ['Ages', plan.ages?.join(' and ')],
    [
      'Allocation',
      `${sharesText(plan.allocation)}${glideTo ? `, moving over ${countOf(glideYears, 'year')} to ${sharesText(glideTo)}` : ''}`,
    ],
    ['Rebalanced', rebalance === 'step' ? 'each step' : rebalance],
    ['Fees and taxes', fee ? `fees of ${formatShare(fee)} a year, and no taxes` : 'none'],
    [
      'Left out',
      `trading costs and defaults of government bonds${plan.ages ? '' : ', and the length of a life'}`,
    ],
  ];
  return entries.flatMap(([label, text]) => (text ? [[label, text] as const] : []));
}
