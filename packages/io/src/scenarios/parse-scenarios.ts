import {
  createScenarioSet,
  EsgError,
  type Factor,
  type FactorList,
  type MarketState,
  type ScenarioSet,
} from '@esg/core';
import { mean, quote, quoteList, warning } from '@esg/core/authoring';
import { factorOfRole, roleNamedBy } from '@esg/core/internal';
import { fold } from '../cells/words.js';
import { type Reading, raise, withFindings } from '../findings.js';
import { openGrid } from '../formats/open.js';
import { guessWarning, vendorRate } from '../market/guess-role.js';
import type { FileOptions, NamedBytes, ValueKind } from '../options.js';
import { range } from '../table/sample.js';
import {
  afterFirstStep,
  changesOfLevels,
  changesOfMoves,
  checkUnits,
  guessKind,
  requirePositive,
  sharedFirstStep,
} from './changes.js';
import { readMetadata, type ScenarioMetadata } from './metadata.js';
import { isScenarioHeading, readScenarioTable } from './scenario-table.js';
import { checkStarts, type RawScenarios, startsByPosition } from './starts.js';

export interface ReadScenariosOptions extends FileOptions {
  /**
   * What a CSV file holds. Default: prices if every price is above zero, and otherwise log returns. Parquet
   * and Arrow files written by esg store this themselves.
   */
  readonly input?: ValueKind;
  /** The roles of columns, as for market data. They override the roles in the file and in `market`. */
  readonly roles?: Readonly<Record<string, string>>;
  /** The closes that a CSV of prices starts from, by asset. Without them its first step is the start. */
  readonly lastPrices?: ReadonlyMap<string, number>;
  /**
   * The market that the scenarios belong to, as `marketOf(data)` gives it. It supplies the kinds, starting
   * levels, date and step length that the file does not store. Columns take its spelling. In a file from
   * another program, columns that it lacks are left out. If it has kinds but no levels, a file of levels
   * without a start keeps the levels of its rates.
   */
  readonly market?: FactorList & Partial<MarketState>;
}

type ScenarioReading = Reading<ReadScenariosOptions>;

/** How esg names the tenors of a curve with a currency, and of a real curve. */
const TENOR_NAME = /^([A-Z]{3}|([A-Z]{3} )?real) \d+(\.\d+)?[DWMY]$/;

/** Reads the columns `path,step,<asset>...[,probability]`, with the rows in any order. */
export function parseScenarios(
  { name, bytes }: NamedBytes,
  options: ReadScenariosOptions,
): Promise<ScenarioSet> {
  return withFindings((findings) =>
    scenariosOf(bytes, { ...findings, file: quote(name), options, isHeading: isScenarioHeading }),
  );
}

async function scenariosOf(bytes: Uint8Array, reading: ScenarioReading): Promise<ScenarioSet> {
  const { options } = reading;
  const { market } = options;
  const grid = await openGrid(bytes, reading);
  const metadata = readMetadata(grid, reading.file);
  const table = readScenarioTable(grid, reading);
  const spelled = table.names.map((heading) => spellingIn(market?.assets ?? [], heading, table.names));
  const chosen = chooseColumns(spelled, metadata, reading);
  const assets = chosen.map((at) => spelled[at]);
  const stored = chosen.map((at) => metadata?.assets?.indexOf(table.names[at]) ?? -1);
  const renamed =
    metadata?.factors && assets.filter((asset, i) => stored[i] < 0 && !market?.assets.includes(asset));
  if (renamed?.length)
    throw new EsgError(
      'INVALID_DATA',
      `${reading.file} does not say whether ${quoteList(renamed)} is a price or a rate, because it was written without that column. Restore the column's original name.`,
    );
  const stated = assets.map((asset, i): Factor => {
    const known = market?.assets.indexOf(asset) ?? -1;
    if (stored[i] >= 0) return metadata?.factors?.[stored[i]] ?? { kind: 'price' };
    if (metadata?.formatVersion === 1) return { kind: 'price' };
    return known >= 0
      ? (market?.factors?.[known] ?? { kind: 'price' })
      : (vendorRate({ name: asset, stem: '' }) ?? { kind: TENOR_NAME.test(asset) ? 'rate' : 'price' });
  });
  const factors = withRoles(assets, stated, metadata !== null, reading);
  const printed = {
    assets,
    kinds: factors.map(({ kind }) => kind),
    values: table.values(chosen),
    steps: table.steps,
  };
  grid.release?.();
  const kind = resolveKind(printed, metadata, reading);
  requirePositive(printed, kind, reading.file);

  const given = whole(
    assets.map((asset) => options.lastPrices?.get(asset) ?? market?.levels?.[market.assets.indexOf(asset)]),
  );
  const own = storedStarts(printed, kind, metadata, stored, given, reading);
  const paths =
    kind === 'prices'
      ? fromLevels(printed, table.hasStepZero, own, given, reading)
      : { ...fromChanges(printed, kind, table.hasStepZero), lastPrices: own ?? given };
  if (!metadata) checkUnits({ ...printed, factors }, kind, paths.returns, reading);
  const scenarios = createScenarioSet({
    assets,
    factors,
    probabilities: table.probabilities,
    ...paths,
    asOf: metadata?.asOf ?? market?.asOf ?? undefined,
    stepsAYear: metadata?.stepsAYear ?? market?.stepsAYear ?? undefined,
  });
  raise(reading, options);
  return scenarios;
}

/**
 * Applies `roles`. They cannot change a kind that the file stores. A role matters here only because an
 * exchange rate converts currencies.
 */
function withRoles(
  assets: readonly string[],
  stated: readonly Factor[],
  statesKinds: boolean,
  { file, options: { roles = {}, market }, warnings }: ScenarioReading,
): Factor[] {
  const factors = [...stated];
  for (const [typed, role] of Object.entries(roles)) {
    const at = assets.indexOf(spellingIn(assets, typed, []));
    // The name may be that of a column which only the market data have.
    if (at < 0 && market?.assets.length) continue;
    if (at < 0)
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `\`roles\` names ${quote(typed)}, but ${file} has only ${quoteList(assets)}.`,
      );
    const declared = factorOfRole(assets[at], role);
    if (statesKinds && declared.kind !== stated[at].kind)
      throw new EsgError(
        'INVALID_OPTION',
        `${file} says that ${quote(assets[at])} is of the kind ${quote(stated[at].kind)}, so it cannot have the role ${quote(role)}. Leave it out of \`roles\`.`,
      );
    factors[at] =
      declared.kind === stated[at].kind ? { ...stated[at], pair: undefined, ...declared } : declared;
  }
  assets.forEach((name, at) => {
    const named = factors[at].kind === 'price' && !factors[at].role && !statesKinds && roleNamedBy(name);
    if (named && named.role === 'exchange-rate')
      warnings.push(guessWarning(name, factorOfRole(name, named.role), named.isCertain));
  });
  return factors;
}

function spellingIn(known: readonly string[], heading: string, headings: readonly string[]): string {
  if (known.includes(heading)) return heading;
  const matches = known.filter((name) => fold(name) === fold(heading) && !headings.includes(name));
  return matches.length === 1 ? matches[0] : heading;
}

function chooseColumns(
  names: readonly string[],
  metadata: ScenarioMetadata | null,
  { file, options, warnings }: ScenarioReading,
): number[] {
  const all = range(0, names.length);
  const known = all.filter((at) => options.market?.assets.includes(names[at]));
  if (metadata || known.length === 0 || known.length === all.length) return all;
  const others = quoteList(all.filter((at) => !known.includes(at)).map((at) => names[at]));
  warnings.push(
    warning(
      'SCENARIO_COLUMNS_IGNORED',
      `Columns of ${file} that are not in the market data are left out: ${others}.`,
      'info',
    ),
  );
  return known;
}

function resolveKind(
  printed: RawScenarios,
  metadata: ScenarioMetadata | null,
  { file, options: { input }, warnings }: ScenarioReading,
): ValueKind {
  if (metadata && input && input !== metadata.values)
    throw new EsgError(
      'INVALID_OPTION',
      `${file} says that it holds ${metadata.values}, not ${input}. Drop that option.`,
    );
  const said = metadata?.values ?? input;
  if (said) return said;
  const kind = guessKind(printed);
  warnings.push(
    warning(
      'SCENARIO_KIND_GUESSED',
      `${file} does not say what it holds, and is read as ${kind.replace('-', ' ')}. To be sure, set the scenarios' \`input\`.`,
    ),
  );
  return kind;
}

function whole(levels: readonly (number | undefined)[]): number[] | null {
  return levels.every((level) => level !== undefined) ? [...levels] : null;
}

/** The starting levels that the file stores. `stored` gives each column's position among the stored names. */
function storedStarts(
  printed: RawScenarios,
  kind: ValueKind,
  metadata: ScenarioMetadata | null,
  stored: readonly number[],
  given: readonly number[] | null,
  reading: ScenarioReading,
): readonly number[] | null {
  const levels = metadata?.lastPrices;
  if (!levels) return null;
  const byName = whole(stored.map((at) => levels[at]));
  if (byName) return byName;
  // If the caller's levels are the stored ones in some order, they give the order.
  if (given?.every((level) => levels.includes(level))) return given;
  if (metadata.factors) return null;
  if (kind === 'prices') return startsByPosition(printed, levels, reading);
  return !metadata.assets && levels.length === stored.length ? levels : null;
}

interface Paths {
  readonly horizon: number;
  readonly returns: Float64Array;
  readonly lastPrices?: readonly number[] | null;
}

function fromChanges(printed: RawScenarios, kind: ValueKind, hasStepZero: boolean): Paths {
  // A step 0 on which nothing moves is the start.
  const skips = hasStepZero && printed.steps > 1 && sharedFirstStep(printed)?.every((value) => value === 0);
  const moves = skips ? { ...printed, values: afterFirstStep(printed), steps: printed.steps - 1 } : printed;
  return { horizon: moves.steps, returns: kind === 'log-returns' ? moves.values : changesOfMoves(moves) };
}

function fromLevels(
  printed: RawScenarios,
  hasStepZero: boolean,
  own: readonly number[] | null,
  given: readonly number[] | null,
  reading: ScenarioReading,
): Paths {
  const { file, warnings } = reading;
  const starts = hasStepZero ? null : (own ?? given);
  if (starts) {
    if (!own) checkStarts(printed, starts, reading);
    return { horizon: printed.steps, returns: changesOfLevels(printed, starts), lastPrices: starts };
  }
  if (printed.steps === 1)
    throw new EsgError(
      'INVALID_DATA',
      `${file} has one step of prices and nothing to start from. Write returns, or Parquet or Arrow.`,
    );
  if (!hasStepZero)
    warnings.push(
      warning(
        'SCENARIO_START_UNKNOWN',
        `${file} does not hold the prices that its paths start from, so its first step is used as the start.`,
      ),
    );
  const lastPrices = hasStepZero ? (given ?? sharedFirstStep(printed)) : null;
  const paths = { horizon: printed.steps - 1, returns: changesOfLevels(printed, null), lastPrices };
  const { market } = reading.options;
  const keepsLevels =
    !lastPrices && market?.factors?.some(({ kind }) => kind !== 'price') && market.levels === undefined;
  return keepsLevels && printed.kinds.includes('rate')
    ? { ...paths, ...fromMeanStart(printed, paths) }
    : paths;
}

/**
 * Starts all paths at the mean of their first steps. The difference is added to each rate's next change, so
 * that its levels remain those of the file.
 */
function fromMeanStart({ kinds, values, steps }: RawScenarios, { returns }: Paths): Omit<Paths, 'horizon'> {
  const width = kinds.length;
  const firsts = (factor: number): number[] =>
    range(0, values.length / (steps * width)).map((path) => values[path * steps * width + factor]);
  const lastPrices = kinds.map((_, factor) => mean(firsts(factor)));
  const changes = returns.slice();
  kinds.forEach((kind, factor) => {
    if (kind !== 'rate') return;
    for (const [path, level] of firsts(factor).entries())
      changes[path * (steps - 1) * width + factor] += level - lastPrices[factor];
  });
  return { returns: changes, lastPrices };
}
