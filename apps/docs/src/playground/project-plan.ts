import { type EconomyOptions, economy } from '@esg/classical';
import {
  EsgError,
  type FittedModel,
  type MarketData,
  type Plan,
  type Projection,
  project,
  replayPlan,
  selectColumns,
} from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import type { Inspection } from '@esg/io/browser';
import { projectionCharts, projectionReport } from '@esg/report';
import type { Table } from './messages.js';
import type { Offer, ProjectionRequest, ProjectionResult } from './projection-messages.js';
import { type Context, seriousWarnings } from './serve.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
/** Three digits are all that a projection knows. */
const amount = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function preset(options: Partial<EconomyOptions> = {}): FittedModel {
  const fitted = economy({ preset: 'us', ...options }).withoutData?.();
  if (!fitted) throw new Error('The preset is missing.');
  return fitted;
}

export function offerOf(history: Inspection | null): Offer {
  const source = history?.data ?? preset();
  const { rows, frequency, start, end } =
    'dataRange' in source
      ? source.dataRange
      : { ...source, start: source.dates?.[0], end: source.dates?.at(-1) };
  const kinds = source.assets.map((_, at) => kindOf(source, at));
  return {
    span: `${rows.toLocaleString('en-US')} ${frequency} returns${end ? `, ${start} to ${end}` : ''}`,
    assets: source.assets.filter((_, at) => kinds[at] === 'price'),
    funds: yieldCurveOf(source) ? ['bond:10Y', 'bond:5Y', 'cash'] : [],
    isPreset: history === null,
    hasInflation: kinds.includes('inflation'),
    decisions: history?.decisions ?? [],
    warnings: history ? seriousWarnings(history) : [],
  };
}

/** Fits `economy` to the history, or takes its preset, and runs the plan through it and through that history. */
export async function projectPlan(
  history: Inspection | null,
  { plan, drift, levels, width }: ProjectionRequest,
  { run, onProgress }: Context,
): Promise<ProjectionResult> {
  const data = history && neededBy(plan, history.data);
  const fitted = data ? await economy(levels).fit(data) : preset(levels);
  const projection = project(fitted, plan, {
    drift,
    onProgress: (progress) => onProgress({ ...progress, message: 'Projecting' }),
  });
  const replay = data ? replayOf(data, plan) : undefined;
  const whatIf = Object.entries(drift).map(([name, rate]) => `${name} earns ${percent(rate)} a year`);
  return {
    figures: figuresOf(projection, replay),
    warnings: seriousWarnings(projection),
    charts: projectionCharts(projection, { replay, width }),
    tables: tablesOf(projection),
    report: projectionReport(projection, {
      replay,
      fitted,
      whatIf: whatIf.join(', ') || null,
      run: { ...run, warningDetails: history?.warningDetails },
    }),
  };
}

/** Assets that are not held would only blur the regimes of those that are. */
function neededBy({ allocation }: Plan, data: MarketData): MarketData {
  const assets = data.assets.filter(
    (name, at) => Object.hasOwn(allocation, name) || kindOf(data, at) !== 'price',
  );
  return assets.length > 0 ? selectColumns(data, { assets }) : data;
}

function replayOf(data: MarketData, plan: Plan): Projection | undefined {
  try {
    return replayPlan(data, plan);
  } catch (error) {
    if (error instanceof EsgError && error.code === 'INSUFFICIENT_DATA') return undefined;
    throw error;
  }
}

function figuresOf(projection: Projection, replay: Projection | undefined): ProjectionResult['figures'] {
  const { plan, ruinProbability, ruinProbabilityError, safeWithdrawal, years } = projection;
  const figures = {
    'Chance of ruin': plan.withdraw && `${percent(ruinProbability)} ± ${percent(ruinProbabilityError ?? 0)}`,
    'Withdrawal at 5% ruin':
      (plan.withdraw || plan.retireAfter || !plan.contribute) && amount(safeWithdrawal.amount),
    'Median at the end': amount(years[years.length - 1].real.p50),
    'Ran out in history, whose starts overlap':
      plan.withdraw && replay && `${Math.round(replay.ruinProbability * replay.paths)} of ${replay.paths}`,
  };
  return Object.entries(figures).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

function tablesOf({ plan, years, holdings, inflation }: Projection): Table[] {
  return [
    {
      head: ['Year', '5%', 'Median', '95%', 'Ruined'],
      rows: years
        .filter(({ year }) => year === 1 || year % 5 === 0 || year === plan.years)
        .map(({ year, real, ruinProbability }) => [
          String(year),
          ...[real.p5, real.p50, real.p95].map(amount),
          percent(ruinProbability),
        ]),
    },
    {
      head: ['A year, nominal', 'Mean', 'Volatility'],
      rows: [...holdings, { ...inflation, name: 'inflation' }].map(({ name, mean, volatility }) => [
        name,
        percent(mean),
        percent(volatility),
      ]),
    },
  ];
}
