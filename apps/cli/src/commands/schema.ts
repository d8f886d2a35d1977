import { type JobName, jobSchemas } from '@esg/jobs';
import { JOBS } from '@esg/jobs/internal';
import { Argument, type Command } from 'commander';
import type { Terminal } from '../terminal/terminal.js';

export function configure(command: Command, terminal: Terminal): void {
  command
    .description(
      'Prints two JSON Schemas: of the request, which is what --config takes, and of the result, which is what --json prints.',
    )
    .addArgument(new Argument('<command>', 'the command').choices(Object.keys(JOBS)))
    .option('--json', 'no effect: the schemas are always JSON')
    .addHelpText('after', '\nExamples:\n  esg schema risk')
    .action((name: JobName) => terminal.json(jobSchemas(name)));
}
