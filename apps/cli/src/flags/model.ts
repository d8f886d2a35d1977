import { suitsDecades } from '@esg/backtest';
import {
  applyShock,
  catchUp,
  EsgError,
  type FittedModel,
  type MarketData,
  type Model,
  type Shocked,
  type SubtaskExecutor,
  stepsAYear,
  targetFor,
} from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { endsTooEarly, warningsOf } from '@esg/core/internal';
import { loadModel, type Needs } from '@esg/io';
import { type Command, Option } from 'commander';
import { allModels, DEFAULT_MODEL, LONG_TERM_MODEL, modelOf } from '../models.js';
import { percent } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { type BookAndData, type BookFlags, readBook, readBookAndData, volatilitiesOf } from './book.js';
import { dataFilesOf, inspectData } from './data.js';
import { type HorizonFlags, horizonOf } from './horizon.js';
import { isWrittenInYears, namesRates, presetOf } from './long-term.js';
import { respelledBook, respelledWhatIf, spelledAs } from './spelling.js';
import { once } from './values.js';
import { type WhatIfFlags, whatIfNames } from './what-if.js';

export interface ModelFlags extends BookFlags, HorizonFlags, WhatIfFlags {
  readonly model?: string;
  readonly fitted?: string;
  readonly seed: number;
}

/** A model as of the last row, with the book and the horizon that it is asked about. */
export interface Current extends Pick<BookAndData, 'portfolio' | 'suspects'> {
  readonly fitted: FittedModel;
  readonly horizon: number;
  /** The what-if flags, with names spelled as the model's are. */
  readonly whatIf: WhatIfFlags;
  /** The model as it would be if the suspect rows were mended; null if none can be. */
  refitMended(): Promise<FittedModel | null>;
}

/** Where a model comes from: `modelFor` fits it to the data, or moves a saved one on through them. */
interface Origin extends Omit<BookAndData, 'data'> {
  readonly data?: MarketData;
  readonly horizon: number;
  modelFor(data: MarketData | undefined): Promise<FittedModel>;
}

interface Fitting {
  readonly executor?: SubtaskExecutor;
  /** Told once the data are read. */
  beforeFit?(data: MarketData, horizon: number): void;
}

const MOST_MOVES_SHOWN = 12;

export const MODEL_HELP = 'name or name:key=value,key=value; see "esg models"';

/** `--model` or `--fitted`, for the commands that forecast from today. */
export function addModelFlags(command: Command): Command {
  return command
    .option(
      '--model <model>',
      `${MODEL_HELP} (default: ${DEFAULT_MODEL}; for several years, ${LONG_TERM_MODEL})`,
      once,
    )
    .addOption(
      new Option(
        '--fitted <model.json>',
        'a saved model, which the file, if given, brings up to date',
      ).conflicts('model'),
    );
}

/** The model as of the last row: fitted to the files, or loaded and moved on through them; then shocked. */
export async function currentModel(
  files: readonly string[],
  flags: ModelFlags,
  terminal: Terminal,
  { executor, beforeFit }: Fitting = {},
): Promise<Current> {
  const origin = await (flags.fitted === undefined
    ? fitAnew(files, flags, terminal, executor)
    : loadAndUpdate(flags.fitted, files, flags, terminal));
  const { portfolio, horizon, suspects } = origin;
  if (origin.data) beforeFit?.(origin.data, horizon);
  const plain = await origin.modelFor(origin.data);
  warningsOf(plain.diagnostics).forEach(terminal.warn);
  const whatIf = respelledWhatIf([...plain.assets, ...plain.conditions], flags);
  const shock = (fitted: FittedModel, history?: MarketData): Shocked<FittedModel> =>
    whatIf.shock ? applyShock(fitted, { moves: whatIf.shock, history }) : { fitted, moves: {} };
  const shocked = shock(plain, origin.data);
  if (flags.shock) terminal.note(describeShock(shocked));
  async function refitMended(): Promise<FittedModel | null> {
    const mended = origin.mended();
    return mended && shock(await origin.modelFor(mended), mended).fitted;
  }
  return { fitted: shocked.fitted, portfolio, horizon, whatIf, suspects, refitMended };
}

function describeShock({ fitted, moves }: Shocked<FittedModel>): string {
  const all = Object.entries(moves).map(([name, move]) => {
    const isRate = fitted.factors?.[fitted.assets.indexOf(name)]?.kind === 'rate';
    return `${name} ${isRate ? `${(10_000 * move).toFixed(0)} bp` : percent(move, 1)}`;
  });
  const shown = `${all.slice(0, MOST_MOVES_SHOWN).join(', ')}${all.length > MOST_MOVES_SHOWN ? ', ...' : ''}`;
  return `Results start after a day of ${shown}, and leave out that day's own loss.`;
}

async function fitAnew(
  files: readonly string[],
  flags: ModelFlags,
  terminal: Terminal,
  executor?: SubtaskExecutor,
): Promise<Origin> {
  const isForYears = isWrittenInYears(flags) && namesRates(flags);
  let model = await modelOf(flags.model ?? (isForYears ? LONG_TERM_MODEL : DEFAULT_MODEL));
  const preset = presetOf(model, files, flags);
  if (preset) {
    const portfolio = respelledBook(preset.assets, await readBook(flags, terminal));
    const horizon = horizonOf(flags, stepsAYear(preset.dataRange));
    return { portfolio, horizon, suspects: [], mended: () => null, modelFor: async () => preset };
  }
  if (dataFilesOf(files, flags).length === 0)
    throw new EsgError('INVALID_OPTION', 'Name a file of prices, or a saved model with --fitted.');
  const readFor = ({ longTerm }: Model): Promise<BookAndData> =>
    readBookAndData(files, { ...flags, longTerm }, terminal, whatIfNames(flags));
  let read = await readFor(model);
  let horizon = horizonOf(flags, stepsAYear(read.data));
  const forDecades = await modelOf(LONG_TERM_MODEL);
  if (flags.model === undefined && !model.longTerm && suitsDecades(forDecades, read.data, horizon)) {
    model = forDecades;
    // The book may have left out rates that this model needs.
    if (namesRates(flags) && !files.includes('-')) read = await readFor(model);
    horizon = horizonOf(flags, stepsAYear(read.data));
  }
  const target = targetFor(read.portfolio, horizon, read.data);
  const modelFor = (data = read.data): Promise<FittedModel> =>
    model.fit(data, {
      seed: flags.seed,
      target,
      executor,
      onProgress: terminal.progress(`Fitting ${model.name}`),
    });
  return { ...read, horizon, modelFor };
}

async function loadAndUpdate(
  path: string,
  files: readonly string[],
  flags: ModelFlags,
  terminal: Terminal,
): Promise<Origin> {
  const fitted = await loadModel(path, await allModels(), { maxFileMb: flags.maxFileMb });
  const { assets, factors, conditions, dataRange } = fitted;
  const cash = fitted.target?.portfolio.cash;
  const book = respelledBook([...assets, ...Object.keys(cash ?? {})], await readBook(flags, terminal));
  const portfolio = cash && (book.weights || book.holdings) ? { ...book, cash } : book;
  const asked = { portfolio, horizon: horizonOf(flags, stepsAYear(dataRange)) };
  if (
    flags.assets &&
    JSON.stringify(flags.assets.map((name) => spelledAs(assets, name)).sort()) !==
      JSON.stringify(assets.toSorted())
  ) {
    throw new EsgError(
      'INVALID_OPTION',
      `The saved model is of ${quoteList(assets)}. Leave out --assets; --weights can hold fewer of them.`,
    );
  }
  if (dataFilesOf(files, flags).length === 0) {
    const idle = (['from', 'to', 'frequency'] as const).find((flag) => flags[flag] !== undefined);
    if (idle)
      throw new EsgError(
        'INVALID_OPTION',
        `--${idle} has no effect on a saved model without a file. Leave it out, or name the file.`,
      );
    return { ...asked, suspects: [], mended: () => null, modelFor: async () => fitted };
  }
  const wanted = {
    assets,
    condition: conditions,
    spelling: 'asked' as const,
    rates: assets.filter((_, at) => factors?.[at].kind === 'rate' && !factors[at].curve),
    inflation: assets.find((_, at) => factors?.[at].kind === 'inflation'),
    frequency: flags.frequency ?? dataRange.frequency,
    // Only a shock needs the rows that the model has seen.
    from: flags.from ?? (flags.shock ? null : dataRange.end) ?? undefined,
  };
  const needed = (): Needs => ({ factors: assets, volatilities: volatilitiesOf(portfolio, assets) });
  const inspection = await inspectData(files, { ...flags, ...wanted }, terminal, needed).catch(
    (error: unknown) => {
      // The reader would blame a --from that the user did not give.
      const endsEarly =
        error instanceof EsgError && error.code === 'INSUFFICIENT_DATA' && wanted.from === dataRange.end;
      throw endsEarly ? endsTooEarly(wanted.from) : error;
    },
  );
  async function modelFor(data = inspection.data): Promise<FittedModel> {
    const current = catchUp(fitted, data);
    current.warningDetails.forEach(terminal.warn);
    return current.fitted;
  }
  return {
    ...asked,
    data: inspection.data,
    suspects: inspection.suspects,
    mended: () => inspection.mended,
    modelFor,
  };
}
