export type { QueueTls } from './queue/address.js';
export { createRunner, type Runner, type RunnerOptions } from './runner.js';
export { serveQueue, type WorkerOptions } from './worker.js';
