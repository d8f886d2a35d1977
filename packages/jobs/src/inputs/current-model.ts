// Provides a request's model as of the last row. The model is either fitted to the files, or loaded and
// updated with them. Any shock is applied after that.
import { suitsDecades } from '@esg/backtest';
import {
  applyShock,
  catchUp,
  EsgError,
  type FittedModel,
  type MarketData,
  type MarketState,
  type Model,
  marketOf,
  type Shocked,
  type SubtaskExecutor,
  stepsAYear,
  targetFor,
} from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { endsTooEarly, factorOfRole, isSignedPrice, roleTextOf, warningsOf } from '@esg/core/internal';
import { type Needs, parseModel } from '@esg/io/browser';
import { figure, percent } from '../format.js';
import { DEFAULT_MODEL, LONG_TERM_MODEL } from '../models.js';
import { type Horizon, horizonOf, MODEL_HELP } from '../request/common.js';
import { field, type Settings } from '../request/field.js';
import * as kinds from '../request/kinds.js';
import type { Session } from '../session.js';
import {
  type Book,
  type BookAndData,
  type BookSettings,
  bookIn,
  openBook,
  readBookAndData,
  volatilitiesOf,
} from './book.js';
import { hasData, inspectData } from './data.js';
import { isWrittenInYears, namesRates, presetOf } from './long-term.js';
import { respelledBook, respelledWhatIf, spelledAs } from './spelling.js';
import { type WhatIf, whatIfNames } from './what-if.js';

export const MODEL_FIELDS = {
  model: field(
    kinds.model,
    '<model>',
    `${MODEL_HELP} (default: ${DEFAULT_MODEL}; for several years, ${LONG_TERM_MODEL})`,
  ),
  fitted: field(
    kinds.path('input'),
    '<model.json>',
    'a saved model; if you also give a data file, its new rows update the model',
    { conflicts: ['model'] },
  ),
};

interface ModelSettings extends BookSettings, Horizon, WhatIf, Settings<typeof MODEL_FIELDS> {
  readonly seed: number;
}

/** A model as of the last row, with the book and the horizon that it is asked about. */
export interface Current extends Pick<BookAndData, 'portfolio' | 'file' | 'totals' | 'suspects'> {
  /** The rows that the model was fitted to or updated with, if any. */
  readonly data?: MarketData;
  readonly fitted: FittedModel;
  /** The model before any shock, and the shock's move of each series. */
  readonly unshocked: FittedModel;
  readonly moves: Shocked<FittedModel>['moves'];
  readonly horizon: number;
  /** The what-if settings, with names spelled as the model's are. */
  readonly whatIf: WhatIf;
  /** The model as it would be if the suspect rows were mended; null if none can be. */
  refitMended(): Promise<FittedModel | null>;
}

/** The source of a model. `modelFor` fits a model to the data, or updates a saved model with them. */
interface Origin extends Omit<BookAndData, 'data' | 'decisions'> {
  readonly data?: MarketData;
  readonly horizon: number;
  modelFor(data: MarketData | undefined): Promise<FittedModel>;
}

interface Fitting {
  readonly executor?: SubtaskExecutor;
  /** Columns to keep beside those of the book and the what-if. */
  readonly alsoNeeded?: readonly string[];
  /** Called when the data have been read. */
  beforeFit?(data: MarketData, horizon: number): void;
}

const MOST_MOVES_SHOWN = 12;

export async function currentModel(
  settings: ModelSettings,
  session: Session,
  { executor, alsoNeeded, beforeFit }: Fitting = {},
): Promise<Current> {
  const origin = await (settings.fitted === undefined
    ? fitAnew(settings, session, { executor, alsoNeeded })
    : loadAndUpdate(settings.fitted, settings, session));
  const { portfolio, file, totals, data, horizon, suspects } = origin;
  if (origin.data) beforeFit?.(origin.data, horizon);
  const plain = await origin.modelFor(origin.data);
  warningsOf(plain.diagnostics).forEach(session.warn);
  const whatIf = respelledWhatIf([...plain.assets, ...plain.conditions], settings);
  const shock = (fitted: FittedModel, history?: MarketData): Shocked<FittedModel> =>
    whatIf.shock ? applyShock(fitted, { moves: whatIf.shock, history }) : { fitted, moves: {} };
  const shocked = shock(plain, origin.data);
  if (settings.shock) session.notice(describeShock(shocked));
  // The shock can bring the model to one of its limits. The session drops the warnings that it already has.
  warningsOf(shocked.fitted.diagnostics).forEach(session.warn);
  async function refitMended(): Promise<FittedModel | null> {
    const mended = origin.mended();
    return mended && shock(await origin.modelFor(mended), mended).fitted;
  }
  return {
    ...shocked,
    unshocked: plain,
    portfolio,
    file,
    totals,
    data,
    horizon,
    whatIf,
    suspects,
    refitMended,
  };
}

function describeShock({ fitted, moves }: Shocked<FittedModel>): string {
  const all = Object.entries(moves).map(([name, move]) => {
    if (isSignedPrice(fitted, fitted.assets.indexOf(name))) return `${name} ${figure(move)} in its own unit`;
    const isRate = fitted.factors?.[fitted.assets.indexOf(name)]?.kind === 'rate';
    return `${name} ${isRate ? `${(10_000 * move).toFixed(0)} bp` : percent(move, 1)}`;
  });
  const shown = `${all.slice(0, MOST_MOVES_SHOWN).join(', ')}${all.length > MOST_MOVES_SHOWN ? ', ...' : ''}`;
  return `Results start after a day of ${shown}, and leave out that day's own loss.`;
}

async function fitAnew(
  settings: ModelSettings,
  session: Session,
  { executor, alsoNeeded = [] }: Fitting,
): Promise<Origin> {
  const isForYears = isWrittenInYears(settings) && namesRates(settings);
  let model = await session.model(settings.model ?? (isForYears ? LONG_TERM_MODEL : DEFAULT_MODEL));
  const preset = presetOf(model, settings);
  if (preset) {
    const book = bookIn(await openBook(settings, session), marketOf(preset), session);
    const portfolio = respelledBook(preset.assets, book.portfolio);
    const horizon = horizonOf(settings, stepsAYear(preset.dataRange));
    return { ...book, portfolio, horizon, suspects: [], mended: () => null, modelFor: async () => preset };
  }
  if (!hasData(settings))
    throw new EsgError('INVALID_OPTION', 'Name a file of prices, or a saved model with `fitted`.');
  // Only a condition can be given a level. With positions, making a column a condition does not change what
  // is held.
  const condition =
    settings.condition ??
    (settings.positions === undefined ? undefined : settings.given && Object.keys(settings.given));
  const readFor = ({ longTerm }: Model): Promise<BookAndData> =>
    readBookAndData({ ...settings, condition, longTerm }, session, [...whatIfNames(settings), ...alsoNeeded]);
  let read = await readFor(model);
  let horizon = horizonOf(settings, stepsAYear(read.data));
  const forDecades = await session.model(LONG_TERM_MODEL);
  if (settings.model === undefined && !model.longTerm && suitsDecades(forDecades, read.data, horizon)) {
    model = forDecades;
    // The book may have left out rates that this model needs.
    if (namesRates(settings) && !settings.files.includes('-')) read = await readFor(model);
    horizon = horizonOf(settings, stepsAYear(read.data));
  }
  const target = targetFor(read.portfolio, horizon, read.data);
  const modelFor = (data = read.data): Promise<FittedModel> =>
    model.fit(data, {
      seed: settings.seed,
      target,
      executor,
      signal: session.adapter.signal,
      onProgress: session.stage(`Fitting ${model.name}`),
    });
  return { ...read, horizon, modelFor };
}

/**
 * The roles of a saved model's columns. New rows are read with the same roles, and `role` cannot change them.
 */
function rolesOfSaved(fitted: FittedModel, { role = {} }: ModelSettings): Record<string, string> {
  const { assets, factors, conditions } = fitted;
  for (const [typed, text] of Object.entries(role)) {
    const at = assets.indexOf(spelledAs(assets, typed));
    if (at < 0) continue;
    const [own, asked] = [
      roleTextOf(fitted, at),
      roleTextOf({ assets: [assets[at]], factors: [factorOfRole(assets[at], text)] }, 0),
    ];
    if (own !== asked)
      throw new EsgError(
        'INVALID_OPTION',
        `In the saved model, ${quote(assets[at])} has the role ${quote(own)}. Leave out \`role\`, or fit the model again with it.`,
      );
  }
  return Object.fromEntries([
    // The fit has settled which conditions it uses, so their roles no longer matter.
    ...conditions.map((name) => [name, 'price']),
    ...assets.flatMap((name, at) =>
      factors?.[at].curve || factors?.[at].surface ? [] : [[name, roleTextOf(fitted, at)]],
    ),
  ]);
}

async function loadAndUpdate(path: string, settings: ModelSettings, session: Session): Promise<Origin> {
  const fitted = parseModel(await session.read(path), await session.models());
  const { assets, factors, conditions, dataRange } = fitted;
  const cash = fitted.target?.portfolio.cash;
  const opened = await openBook(settings, session);
  const book = respelledBook([...assets, ...Object.keys(cash ?? {})], opened.portfolio);
  const portfolio = cash && (book.weights || book.holdings) ? { ...book, cash } : book;
  const horizon = horizonOf(settings, stepsAYear(dataRange));
  const askedIn = (market: MarketState | MarketData): Book & Pick<Origin, 'horizon'> => ({
    ...bookIn({ ...opened, portfolio }, market, session),
    horizon,
  });
  if (
    settings.assets &&
    JSON.stringify(settings.assets.map((name) => spelledAs(assets, name)).sort()) !==
      JSON.stringify(assets.toSorted())
  ) {
    throw new EsgError(
      'INVALID_OPTION',
      `The saved model covers ${quoteList(assets)}. Leave out \`assets\`; \`weights\` can hold fewer of them.`,
    );
  }
  const role = rolesOfSaved(fitted, settings);
  if (!hasData(settings)) {
    const unused = (['from', 'to', 'frequency'] as const).find((flag) => settings[flag] !== undefined);
    if (unused)
      throw new EsgError(
        'INVALID_OPTION',
        `\`${unused}\` has no effect on a saved model without a file. Leave it out, or name the file.`,
      );
    return { ...askedIn(marketOf(fitted)), suspects: [], mended: () => null, modelFor: async () => fitted };
  }
  const wanted = {
    assets,
    role,
    condition: conditions,
    spelling: 'asked' as const,
    rates: assets.filter(
      (_, at) => factors?.[at].kind === 'rate' && !factors[at].curve && !isSignedPrice(fitted, at),
    ),
    inflation: assets.find((_, at) => factors?.[at].kind === 'inflation'),
    frequency: settings.frequency ?? dataRange.frequency,
    // Only a shock needs the rows that the model has seen.
    from: settings.from ?? (settings.shock ? null : dataRange.end) ?? undefined,
  };
  const needed = (): Needs => ({ factors: assets, volatilities: volatilitiesOf(portfolio, assets) });
  const inspection = await inspectData({ ...settings, ...wanted }, session, needed).catch(
    (error: unknown) => {
      // The reader would blame a `from` that the user did not give.
      const endsEarly =
        error instanceof EsgError && error.code === 'INSUFFICIENT_DATA' && wanted.from === dataRange.end;
      throw endsEarly ? endsTooEarly(wanted.from) : error;
    },
  );
  async function modelFor(data = inspection.data): Promise<FittedModel> {
    const current = catchUp(fitted, data);
    current.warningDetails.forEach(session.warn);
    return current.fitted;
  }
  return {
    ...askedIn(inspection.data),
    data: inspection.data,
    suspects: inspection.suspects,
    mended: () => inspection.mended,
    modelFor,
  };
}
