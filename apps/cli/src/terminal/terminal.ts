import type { Progress } from '@esg/core';
import { painted } from './colour.js';
import { printable, withoutPassword } from './printable.js';
import { createProgressBar } from './progress-bar.js';
import type { Streams } from './streams.js';
import type { Line, Tone, View } from './view.js';

const NOTE_TONES = new Map<string, Tone>([
  ['warning:', 'warn'],
  ['error:', 'bad'],
]);

/** Everything that a command prints goes through this, which escapes control characters in users' text. */
export interface Terminal {
  /** Prints a result to standard output, or to standard error if scenarios are piped there. */
  print(lines: (view: View) => readonly Line[], how: { isVerbose: boolean; isPiped?: boolean }): void;
  json(value: unknown): void;
  /** Prints a line to standard error. */
  note(line: string): void;
  /** Starts a stage, and returns an `onProgress` handler that shows a bar if the stage takes long. */
  progress(task: string): (progress: Progress) => void;
  /** Ends the last stage. */
  close(): void;
}

export function createTerminal({ stdout, stderr }: Streams): Terminal {
  const bar = createProgressBar(stderr);
  function note(line: string): void {
    bar.clear();
    const text = printable(withoutPassword(line));
    stderr.write(`${text.replace(/^\w+:/, (kind) => painted(stderr, NOTE_TONES.get(kind), kind))}\n`);
  }
  function write(lines: readonly Line[]): void {
    bar.clear();
    const texts = lines.map((line) =>
      typeof line === 'string' ? printable(line) : painted(stdout, line.tone, printable(line.text)),
    );
    stdout.write(`${texts.join('\n')}\n`);
  }
  return {
    print(lines, { isVerbose, isPiped }) {
      const all = lines({ isVerbose, hasCharts: !isPiped && Boolean(stdout.isTTY) });
      if (!isPiped) return write(all);
      for (const line of all) note(typeof line === 'string' ? line : line.text);
    },
    // The escapes that printable writes are JSON's own, so the value is unchanged.
    json: (value) => write(JSON.stringify(value, null, 2).split('\n')),
    note,
    progress: bar.start,
    close: bar.close,
  };
}
