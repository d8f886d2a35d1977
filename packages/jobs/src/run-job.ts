import { requireKnownKeys } from '@esg/core/internal';
import type * as v from 'valibot';
import type { Host } from './host.js';
import { perform } from './job.js';
import { type Jobs, jobNamed } from './jobs.js';
import type { RequestOf } from './request/field.js';

/** The name of a command that is a job. */
export type JobName = keyof Jobs;
/** The JSON that the command's `--config` takes: each flag as a key in camel case, and the files under `files`. */
export type JobRequest<Name extends JobName> = RequestOf<Jobs[Name]['fields']>;
/** The JSON that the command prints with `--json`. */
export type JobResult<Name extends JobName> = v.InferOutput<Jobs[Name]['result']>;
/** {@link runJob} for one command. */
export type JobFunction<Name extends JobName> = (
  request: JobRequest<Name>,
  host?: Host,
) => Promise<JobResult<Name>>;

const HOST_KEYS = [
  'readFile',
  'writeFile',
  'models',
  'executor',
  'signal',
  'onProgress',
  'onWarning',
  'onNotice',
];

/**
 * Does what `esg COMMAND` does, with the same checks and warnings. Bad input is an `EsgError` that names the key.
 *
 * ```ts
 * const { risk, warnings } = await runJob('risk', { files: ['prices.csv'], level: 0.99, horizon: '10d' });
 * ```
 */
export async function runJob<Name extends JobName>(
  command: Name,
  request: JobRequest<Name>,
  host: Host = {},
): Promise<JobResult<Name>> {
  requireKnownKeys('A host', host, HOST_KEYS);
  const { result, write } = await perform(jobNamed(command), request, host);
  await write();
  return result as JobResult<Name>;
}

function jobFunction<Name extends JobName>(command: Name): JobFunction<Name> {
  return (request, host) => runJob(command, request, host);
}

/** Shows how files are read, with each series' statistics. */
export const runInspect: JobFunction<'inspect'> = jobFunction('inspect');
/** Lists the models and their options. */
export const runModels: JobFunction<'models'> = jobFunction('models');
/** Fits a model, and saves it if the request has `out`. */
export const runFit: JobFunction<'fit'> = jobFunction('fit');
/** Writes scenarios that start from today's market. */
export const runSimulate: JobFunction<'simulate'> = jobFunction('simulate');
/** Gives the VaR and the expected shortfall of a book. */
export const runRisk: JobFunction<'risk'> = jobFunction('risk');
/** Gives a book's P&L in past periods, or under given moves. */
export const runStress: JobFunction<'stress'> = jobFunction('stress');
/** Finds the weights with the lowest risk or the best hedge of a book, or backtests such weights. */
export const runOptimize: JobFunction<'optimize'> = jobFunction('optimize');
/** Simulates a plan of savings and withdrawals over decades. */
export const runProject: JobFunction<'project'> = jobFunction('project');
/** Judges how realistic scenarios are. */
export const runEvaluate: JobFunction<'evaluate'> = jobFunction('evaluate');
/** Backtests models out of sample, and ranks them. */
export const runCompare: JobFunction<'compare'> = jobFunction('compare');
/** Tests a VaR series that other software made. */
export const runBacktest: JobFunction<'backtest'> = jobFunction('backtest');
/** Trades a rule on the forecasts of models, or on generated histories. */
export const runStrategy: JobFunction<'strategy'> = jobFunction('strategy');
