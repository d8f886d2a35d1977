import type { FactorList, Projection } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import { count, JOBS, perform } from '@esg/jobs/internal';
import { projectionCharts } from '@esg/report';
import type { Table } from './messages.js';
import type { Offer, ProjectionRequest, ProjectionResult } from './projection-messages.js';
import { type Context, describeData, marketDataOf, seriousWarnings } from './serve.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
/** Three digits are all that a projection knows. */
const amount = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** Without files the US estimates serve. */
export async function offerOf({ data, host }: Context): Promise<Offer> {
  if (data.files.length > 0) {
    const read = await perform(JOBS.inspect, { frequency: 'monthly', ...data }, host);
    return { ...describeData(read), ...holdingsOf(marketDataOf(read)), isPreset: false };
  }
  const { fitted } = (await perform(JOBS.fit, { model: 'economy:preset=us' }, host)).details;
  const { rows, frequency, start, end } = fitted.dataRange;
  const span = `${count(rows)} ${frequency} returns, ${start} to ${end}`;
  return { span, decisions: [], warnings: [], ...holdingsOf(fitted), isPreset: true };
}

function holdingsOf(source: FactorList): Pick<Offer, 'assets' | 'funds' | 'hasInflation'> {
  const kinds = source.assets.map((_, at) => kindOf(source, at));
  return {
    assets: source.assets.filter((_, at) => kinds[at] === 'price'),
    funds: yieldCurveOf(source) ? ['bond:10Y', 'bond:5Y', 'cash'] : [],
    hasInflation: kinds.includes('inflation'),
  };
}

export async function projectPlan(
  { plan, levels, width }: ProjectionRequest,
  { data, host, written }: Context,
): Promise<ProjectionResult> {
  const options = Object.entries(levels).flatMap(([key, level]) =>
    level === undefined ? [] : [`${key}=${level}`],
  );
  const model = options.length > 0 ? `economy:${options.join()}` : undefined;
  const { warningDetails, details, write } = await perform(
    JOBS.project,
    { ...data, ...plan, model, report: 'report.html' },
    host,
  );
  await write();
  const [projection, replay] = [details.projection, details.replay()];
  return {
    figures: figuresOf(projection, replay),
    warnings: seriousWarnings({ warningDetails }),
    charts: projectionCharts(projection, { replay, width }),
    tables: tablesOf(projection),
    report: written('report.html'),
  };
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
