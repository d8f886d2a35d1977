import { writeFileAtomic } from '@esg/io';
import type * as Reports from '@esg/report';
import type { Command } from 'commander';
import type { Terminal } from '../terminal/terminal.js';
import { version } from '../version.js';

type Draw = (reports: typeof Reports, run: Reports.RunInfo) => string;

export interface Reporter {
  /** A terminal whose warnings also go into the report, for those that the result does not hold. */
  readonly terminal: Terminal;
  write(path: string, draw: Draw): Promise<void>;
}

/** Writes reports that say how the run was made. The charts' code is loaded only then. */
export function createReporter(command: Command, sources: readonly string[], terminal: Terminal): Reporter {
  const warnings = new Set<string>();
  return {
    terminal: {
      ...terminal,
      warn(warning) {
        if (typeof warning === 'string') warnings.add(warning);
        else if (warning.severity !== 'info') warnings.add(warning.message);
        terminal.warn(warning);
      },
    },
    async write(path, draw) {
      const run = {
        source: sources.join(', '),
        command: ['esg', ...(command.parent?.args ?? [])].map(shellWord).join(' '),
        versions: { esg: version, node: process.versions.node },
        warnings: [...warnings],
      };
      await writeFileAtomic(path, draw(await import('@esg/report'), run));
      terminal.note(`Wrote the report to ${path}`);
    },
  };
}

/** Reports are passed around, so a URL loses its password. */
function shellWord(argument: string): string {
  const word = argument.replace(/(?<=:\/\/).*@/s, '');
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
