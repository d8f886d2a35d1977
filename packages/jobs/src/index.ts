export type { Host, JobProgress } from './host.js';
export {
  type JobFunction,
  type JobName,
  type JobRequest,
  type JobResult,
  runBacktest,
  runCompare,
  runEvaluate,
  runFit,
  runInspect,
  runJob,
  runModels,
  runOptimize,
  runProject,
  runRisk,
  runSimulate,
  runStrategy,
  runStress,
} from './run-job.js';
export { type JobSchemas, jobSchemas } from './schema.js';
