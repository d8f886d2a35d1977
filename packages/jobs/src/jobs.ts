import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { backtest } from './commands/backtest.js';
import { compare } from './commands/compare.js';
import { demo } from './commands/demo.js';
import { evaluate } from './commands/evaluate.js';
import { fit } from './commands/fit.js';
import { inspect } from './commands/inspect.js';
import { models } from './commands/models.js';
import { optimize } from './commands/optimize.js';
import { project } from './commands/project.js';
import { risk } from './commands/risk.js';
import { sample } from './commands/sample.js';
import { simulate } from './commands/simulate.js';
import { strategy } from './commands/strategy.js';
import { stress } from './commands/stress.js';
import type { Job } from './job.js';

export interface Jobs {
  readonly demo: typeof demo;
  readonly sample: typeof sample;
  readonly models: typeof models;
  readonly inspect: typeof inspect;
  readonly fit: typeof fit;
  readonly simulate: typeof simulate;
  readonly risk: typeof risk;
  readonly stress: typeof stress;
  readonly optimize: typeof optimize;
  readonly project: typeof project;
  readonly evaluate: typeof evaluate;
  readonly compare: typeof compare;
  readonly backtest: typeof backtest;
  readonly strategy: typeof strategy;
}

export const JOBS: Jobs = {
  demo,
  sample,
  models,
  inspect,
  fit,
  simulate,
  risk,
  stress,
  optimize,
  project,
  evaluate,
  compare,
  backtest,
  strategy,
};

export function jobNamed(command: string): Job {
  if (Object.hasOwn(JOBS, command)) return JOBS[command as keyof Jobs] as Job;
  throw new EsgError(
    'INVALID_OPTION',
    `There is no job ${quote(command)}. The jobs: ${quoteList(Object.keys(JOBS), 30)}.`,
  );
}
