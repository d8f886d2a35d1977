// Today's risk from one model, as `esg risk` gives it.
import { EsgError, modelTitle } from '@esg/core';
import { stepName } from '@esg/core/internal';
import type { JobRequest, JobResult } from '@esg/jobs';
import { FAN, JOBS, levelLabel, percent, perform } from '@esg/jobs/internal';
import { fanChart } from '@esg/report';
import type { Block, Note } from '../messages.js';
import {
  heading,
  hint,
  inputs,
  lossWriter,
  money,
  periodText,
  riskFigures,
  sharesText,
  spanText,
  withNotes,
} from '../worker/blocks.js';
import { totalsText } from '../worker/read-book.js';
import type { Context } from '../worker/serve.js';
import type { RiskRequest } from './page.js';

type Result = JobResult<'risk'>;

export interface Today {
  readonly result: Result;
  readonly notes: readonly Note[];
  /** The VaR and the ES, with what they measure. */
  readonly headline: readonly Block[];
  /** The tables and the chart behind them. */
  readonly breakdown: readonly Block[];
}

export async function measureRisk(request: RiskRequest, context: Context): Promise<Block[]> {
  const { result, notes, headline, breakdown } = await todayOf(request, { report: 'risk.html' }, context);
  return [
    heading('VaR and expected shortfall'),
    ...withNotes(notes, headline),
    bookInputs(request, result, context),
    ...breakdown,
    context.download('Save the full report', 'risk.html'),
  ];
}

export function bookInputs(request: RiskRequest, result: Result | undefined, context: Context): Block {
  const { positions } = context.book;
  const names = result?.positions.map(({ name }) => name) ?? [];
  const held =
    names.length === 1 ? `${names[0]} 100%` : `Equal weights${result ? ` in ${names.join(', ')}` : ''}`;
  const counted = result
    ? `${names.length} ${names.length === 1 ? 'position' : 'positions'}`
    : 'The positions';
  return inputs(context, [
    ['Book', positions ? `${counted} in ${positions}` : (sharesText(request.weights) ?? held)],
    ['Benchmark', context.benchmarkFile ?? sharesText(request.benchmark)],
  ]);
}

export async function todayOf(
  request: RiskRequest,
  more: Pick<JobRequest<'risk'>, 'model' | 'report'>,
  { data, book, benchmarkFile, host, task, notesOf }: Context,
): Promise<Today> {
  if (benchmarkFile && request.benchmark)
    throw new EsgError(
      'INVALID_OPTION',
      '`benchmark` has both weights and a file. Empty the weights, or remove the file.',
    );
  const { weights, horizon, level, by, benchmark = benchmarkFile } = request;
  const outcome = await perform(
    JOBS.risk,
    { ...data, ...book, weights, horizon, level, by, benchmark, ...more },
    host,
  );
  await outcome.write();
  const { result, settings } = outcome;
  const { fitted, portfolio, totals } = outcome.details;
  if (!fitted) throw new Error('The risk job has fitted no model.');
  const { frequency, rows, start, end } = fitted.dataRange;
  const fan = fitted.simulate({
    horizon: Math.max(horizon, FAN.steps[frequency]),
    paths: FAN.paths,
    seed: settings.seed,
  });
  const unit =
    result.unit === 'money'
      ? `in ${result.base ?? 'the currency of the prices'}, of a book worth ${money(result.value)}`
      : "as shares of the portfolio's value";
  // A run leaves out the columns that the book does not hold, so its rows may differ from those first read.
  const measured = [
    `These are losses over ${periodText(horizon, stepName(frequency), result.asOf)}, ${unit}.`,
    `The model is ${modelName(fitted.model.label)}, and it was given ${spanText(rows, frequency, start, end)}.`,
    samplingErrorText(result),
    totals && totalsText(totals.stated, totals.computed),
  ];
  return {
    result,
    notes: notesOf(outcome),
    headline: [riskFigures(result), hint(measured.filter(Boolean).join(' '))],
    breakdown: [
      ...positionBlocks(result),
      ...groupBlocks(result),
      ...benchmarkBlocks(result),
      {
        kind: 'chart',
        title: 'Scenarios of the P&L',
        html: fanChart(fan, { portfolio, frequency, width: task.width }),
      },
    ],
  };
}

/** The error is given for the highest level, whose tail has the fewest scenarios. */
function samplingErrorText(result: Result): string | undefined {
  const { level, exact, varError, esError } = result.risk[result.risk.length - 1];
  if (exact) return undefined;
  const loss = lossWriter(result);
  return `At ${levelLabel(level)}, the Monte Carlo standard error is ${loss(varError)} for the VaR and ${loss(esError)} for the ES.`;
}

function modelName(label: string): string {
  return modelTitle(label) === label ? label : `${modelTitle(label)} [${label}]`;
}

function positionBlocks(result: Result): Block[] {
  const [top, loss] = [result.risk.length - 1, lossWriter(result)];
  // A future is worth nothing and still has risk.
  const held = result.positions.filter(({ value, risk }) => value !== 0 || risk[top].es !== 0);
  if (held.length < 2) return [];
  const level = levelLabel(result.risk[top].level);
  const rows = held
    .toSorted((a, b) => b.risk[top].es - a.risk[top].es)
    .map(({ name, value, risk }) => [
      name,
      loss(value),
      percent(risk[top].share, 1),
      loss(risk[top].varWithout),
    ]);
  const size = result.unit === 'money' ? 'Value' : 'Weight';
  const head = ['Position', size, `Share of the ${level} ES`, `${level} VaR without it`];
  return [{ kind: 'table', caption: 'Risk by position', head, rows }];
}

function groupBlocks(result: Result): Block[] {
  const { groups, risk: whole } = result;
  if (!groups?.length) return [];
  const [top, loss] = [whole.length - 1, lossWriter(result)];
  const level = levelLabel(whole[top].level);
  return [
    {
      kind: 'table',
      caption: `Risk by ${groups[0].by}`,
      head: ['Group', 'Value', `Share of the ${level} ES`, `Own ${level} VaR`, `Own ${level} ES`],
      rows: groups.map(({ name, value, risk }) => [
        name,
        loss(value),
        percent(whole[top].es === 0 ? null : risk[top].contribution / whole[top].es, 1),
        loss(risk[top].var),
        loss(risk[top].es),
      ]),
    },
  ];
}

function benchmarkBlocks(result: Result): Block[] {
  if (!result.relative) return [];
  const { risk, trackingError } = result.relative;
  const loss = lossWriter(result);
  const tracking = trackingError === null ? '' : ` The tracking error is ${percent(trackingError)} a year.`;
  return [
    {
      kind: 'table',
      caption: 'Risk against the benchmark',
      head: ['Level', 'Relative VaR', 'Relative ES', "Benchmark's VaR", 'Ratio of the VaRs'],
      rows: risk.map((one) => [
        levelLabel(one.level),
        ...[one.var, one.es, one.benchmarkVar].map(loss),
        one.varRatio?.toFixed(2) ?? '–',
      ]),
    },
    hint(`The relative figures measure the book's P&L minus the benchmark's.${tracking}`),
  ];
}
