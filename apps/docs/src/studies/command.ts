import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_SEED, EsgError } from '@esg/core';
import { requireInteger } from '@esg/core/internal';
import { readMarketData, writeFileAtomic } from '@esg/io';
import { Command, Option } from 'commander';
import { filters } from './filters/study.js';
import { generators } from './generators/study.js';
import { keptFit } from './kept-fits.js';
import { replaceSection, writePage, writeSection } from './page.js';
import { pointInTime } from './point-in-time/study.js';
import { regimes } from './regimes/study.js';
import type { Run, Study } from './study.js';
import { temporalVae } from './tempvae/study.js';

const STUDIES = [pointInTime, temporalVae, filters, generators, regimes];
const MANUAL = fileURLToPath(new URL('../..', import.meta.url));

interface Flags {
  readonly assets?: string;
  readonly condition?: string;
  readonly from?: string;
  readonly to?: string;
  readonly start?: string;
  readonly epochs?: string;
  readonly seed?: string;
  readonly quick?: true;
  readonly full?: true;
  readonly keep?: string;
  readonly out?: string;
}

interface Environment {
  /** The folder against which relative paths are resolved. */
  readonly folder: string;
  log(message: string): void;
}

export function studyCommand(environment: Environment): Command {
  const program = new Command('study')
    .description('Rerun a paper on your data, and write its section of evidence.md.')
    .exitOverride();
  for (const study of STUDIES) {
    const command = program
      .command(study.name)
      .description(study.title)
      .argument('<file>', study.takes)
      .option('--assets <names>', 'the columns to use, as in A,B')
      .option('--from <date>', "the first return (default: the paper's)")
      .option('--to <date>', "the last return (default: the paper's)")
      .option('--seed <number>', 'of every fit and simulation')
      .addOption(new Option('--quick', 'a toy size, to see that the study runs').conflicts('full'))
      .option('--full', "the paper's own networks, which take up to an hour")
      .option('--keep <folder>', 'keep trained networks and checkpoints there, and use those that it holds')
      .option('--out <folder>', 'write there, with a page of all rules and tables (default: the manual)')
      .action((file: string, flags: Flags) => runStudy(study, file, flags, environment));
    if (study === generators) command.option('--epochs <number>', "of the CVAE (default: its preset's)");
    if (study === pointInTime) {
      command
        .option('--condition <name>', 'the volatility index (default: VIX)')
        .option('--start <date>', 'the first day simulated (default: 2018-01-01)');
    }
  }
  return program;
}

async function runStudy(
  study: Study,
  file: string,
  flags: Flags,
  { folder, log }: Environment,
): Promise<void> {
  const path = resolve(folder, file);
  const out = flags.out === undefined ? MANUAL : resolve(folder, flags.out);
  // The folder is checked before the study runs, because that may take hours.
  await mkdir(out, { recursive: true }).catch((cause: Error) => {
    throw new EsgError('FILE_ACCESS', `${cause.message}. Name a folder that can be written with --out.`, {
      cause,
    });
  });
  const seed = requireInteger('--seed', Number(flags.seed ?? DEFAULT_SEED), 0);
  const charts = new Map<string, string>();
  const warnings = new Set<string>();
  const began = process.cpuUsage();
  const seconds = (): number => {
    const { user, system } = process.cpuUsage(began);
    return (user + system) / 1e6;
  };
  const run: Run = {
    size: flags.quick ? 'quick' : flags.full ? 'full' : 'usual',
    seed,
    withTables: flags.out !== undefined,
    start: flags.start,
    epochs: flags.epochs === undefined ? undefined : requireInteger('--epochs', Number(flags.epochs), 1),
    read: (defaults) =>
      readMarketData(path, {
        ...defaults,
        assets: flags.assets?.split(','),
        conditions: flags.condition === undefined ? defaults.conditions : [flags.condition],
        from: flags.from ?? defaults.from,
        to: flags.to ?? defaults.to,
        onWarning: (message) => run.warn([message.replaceAll(path, basename(path))]),
      }),
    async fit(name, model, data, options) {
      run.progress(`Fitting ${name}`);
      const fitted = await (flags.keep === undefined
        ? model.fit(data, { seed, ...options })
        : keptFit(resolve(folder, flags.keep), model, data, { seed, ...options }));
      run.warn(fitted.diagnostics.warnings.map((message) => `${name}: ${message}`));
      return fitted;
    },
    warn(messages) {
      for (const message of messages) warnings.add(message);
    },
    progress: (message) => log(`${seconds().toFixed(0).padStart(5)} s  ${message}`),
    chart(name, description, svg) {
      const chartFile = `evidence-${study.name}-${name}.svg`;
      charts.set(chartFile, svg.replace('>', `><title>${description}</title>`));
      return `![${description}](./${chartFile})`;
    },
  };

  const report = await study.run(run);
  const provenance = {
    command: commandLine(study, basename(path), flags),
    size: run.size,
    warnings: [...warnings],
  };
  const section = writeSection(study, report, provenance);
  for (const [name, svg] of charts)
    if (run.withTables || section.includes(name)) await writeFileAtomic(join(out, name), svg);
  if (run.withTables)
    await writeFileAtomic(join(out, `${study.name}.md`), writePage(study, report, provenance));
  const page = join(out, 'evidence.md');
  const before = existsSync(page) ? await readFile(page, 'utf8') : '';
  await writeFileAtomic(page, replaceSection(before, study.name, section));
  for (const message of warnings) log(`Warning: ${message}`);
  run.progress(`Wrote ${page}`);
}

/** The command as it is printed on the page. It leaves out the folders of the machine that ran it. */
function commandLine(study: Study, file: string, { out: _out, keep: _keep, ...flags }: Flags): string {
  const words = Object.entries(flags).flatMap(([flag, value]) =>
    value === true ? [`--${flag}`] : [`--${flag}`, value],
  );
  const quoted = (word: string): string =>
    /^[\w.,-]+$/.test(word) ? word : `'${word.replace(/[\p{Cc}`]/gu, '?').replaceAll("'", "'\\''")}'`;
  return ['pnpm --filter @esg/docs study', study.name, ...[file, ...words].map(quoted)].join(' ');
}
