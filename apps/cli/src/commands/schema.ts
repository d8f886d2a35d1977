import { type JobName, jobSchemas } from '@esg/jobs';
import { JOBS } from '@esg/jobs/internal';
import { Argument, type Command } from 'commander';
import type { Terminal } from '../terminal/terminal.js';

export function configure(command: Command, terminal: Terminal): void {
  command
    .description(
      'Prints two JSON Schemas. One describes the request, which --config takes. The other describes the result, which --json prints.',
    )
    .addArgument(new Argument('<command>', 'the command to describe').choices(Object.keys(JOBS)))
    .option('--json', 'no effect: the schemas are always JSON')
    .addHelpText('after', '\nExamples:\n  esg schema risk')
    .action((name: JobName) => terminal.json(jobSchemas(name)));
}
