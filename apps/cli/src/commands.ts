import type { Command } from 'commander';
import type { Presenter } from './job-command.js';
import type { Terminal } from './terminal/terminal.js';

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** Only the command that runs is loaded, which keeps start-up short. */
  load(): Promise<Presenter | { configure(command: Command, terminal: Terminal): void }>;
}

// biome-ignore format: one line a command
export const commands: readonly CommandEntry[] = [
  { name: 'demo', summary: 'run a tour of the main commands on sample data', load: () => import('./commands/demo.js') },
  { name: 'sample', summary: "write the files that the manual's examples use", load: () => import('./commands/sample.js') },
  { name: 'models', summary: 'list the models, their options and defaults', load: () => import('./commands/models.js') },
  { name: 'inspect', summary: 'show how a file was read, with statistics and warnings', load: () => import('./commands/inspect.js') },
  { name: 'fit', summary: 'fit a model, and print its estimates and diagnostics', load: () => import('./commands/fit.js') },
  { name: 'simulate', summary: "write scenarios that start from today's market", load: () => import('./commands/simulate.js') },
  { name: 'risk', summary: "forecast a book's VaR and expected shortfall", load: () => import('./commands/risk.js') },
  { name: 'stress', summary: "show a book's P&L in past crises, or under given moves", load: () => import('./commands/stress.js') },
  { name: 'optimize', summary: 'find the weights with the lowest risk, or the best hedge of a book', load: () => import('./commands/optimize.js') },
  { name: 'project', summary: 'simulate wealth over decades, and show whether the money lasts', load: () => import('./commands/project.js') },
  { name: 'evaluate', summary: 'judge how realistic scenarios are', load: () => import('./commands/evaluate.js') },
  { name: 'compare', summary: 'backtest models out of sample, and rank them', load: () => import('./commands/compare.js') },
  { name: 'backtest', summary: 'test a VaR series made by other software', load: () => import('./commands/backtest.js') },
  { name: 'strategy', summary: 'try a trading rule on real or generated histories', load: () => import('./commands/strategy.js') },
  { name: 'schema', summary: "print the JSON Schemas of a command's request and result", load: () => import('./commands/schema.js') },
  { name: 'worker', summary: 'run the jobs of large runs from a Redis queue', load: () => import('./commands/worker.js') },
];
