import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { writeFileAtomic } from '@esg/io';
import type { Command } from 'commander';
import { jsonFlag } from '../flags/common.js';
import { makeFolder, requireWritable } from '../flags/outputs.js';
import { sampleFiles } from '../sample/files.js';
import type { Terminal } from '../terminal/terminal.js';

interface SampleFlags {
  readonly out: string;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  command
    .description("Writes the files that the manual's examples use. It replaces no file of yours.")
    .option('--out <folder>', 'where they go', '.')
    .addOption(jsonFlag())
    .action(async (flags: SampleFlags) => {
      await makeFolder(flags.out);
      const files = (await sampleFiles()).map((file) => ({ ...file, path: resolve(flags.out, file.name) }));
      const taken: string[] = [];
      for (const { name, path, text } of files) {
        await requireWritable(path);
        const present = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) =>
          error.code === 'ENOENT' ? text : null,
        );
        if (present !== text) taken.push(name);
      }
      if (taken.length > 0) {
        throw new EsgError(
          'FILE_ACCESS',
          `Nothing was written, since the folder already has its own ${quoteList(taken)}. Choose another folder with --out.`,
        );
      }
      for (const { path, text } of files) await writeFileAtomic(path, text);
      terminal.result(flags, { files: files.map(({ path }) => path) }, () => [
        `Wrote to ${resolve(flags.out)}:`,
        ...files.map(({ name, holds }) => `${name.padEnd(12)} ${holds}`),
      ]);
    });
}
