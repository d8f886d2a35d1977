/**
 * What the command and the playground need to adapt a job. It may change in any release.
 * @module
 * @internal
 */

export { FAN } from './commands/compare.js';
export { levelHistoryOf } from './commands/inspect.js';
export { preview } from './commands/preview.js';
export { worker } from './commands/worker.js';
export { count, figure, levelLabel, money, percent, pValue } from './format.js';
export { type ViewSummary, type WhatIf, whatIfText } from './inputs/what-if.js';
export { type Job, type PerformedBy, perform } from './job.js';
export { JOBS, type Jobs } from './jobs.js';
export { allModels, DEFAULT_MODEL, modelOf } from './models.js';
export { asFlag, hyphenated, nameOptions, type OptionNamer, plainValue } from './option-names.js';
export type { Field } from './request/field.js';
export { givenIn, withPaths } from './request/settle.js';
export { CREDIT } from './sample/files.js';
export type { Adapter } from './session.js';
