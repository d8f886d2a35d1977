// A CSV cannot record the roles of its columns, where its paths start or how long a step is. These facts come
// from a small JSON file beside it, or from the request.
import { type Factor, type MarketState, marketOf, type ScenarioSet } from '@esg/core';
import { factorOfRole, factorSchema, horizonReturns, usualStepsAYear } from '@esg/core/internal';
import type { ValueKind } from '@esg/io/browser';
import * as v from 'valibot';
import type { Session } from '../session.js';
import { type DataSettings, readScenarios } from './data.js';

const notesSchema = v.object({
  formatVersion: v.literal(1),
  values: v.picklist(['prices', 'log-returns', 'simple-returns']),
  assets: v.array(v.string()),
  factors: v.optional(v.array(factorSchema)),
  levels: v.nullable(v.array(v.number())),
  asOf: v.nullable(v.string()),
  stepsAYear: v.nullable(v.number()),
  /** Each column's change over the first path. It shows whether the CSV is still the one that is described. */
  firstPath: v.array(v.number()),
});

/** The tolerance allows for rounding by a spreadsheet. */
const SAME_CHANGE = 1e-3;

type ScenarioSettings = Parameters<typeof readScenarios>[1];

/** Null for a name that is not that of a CSV. */
export function notesPathOf(path: string): string | null {
  return /\.csv(\.gz)?$/i.test(path) ? `${path}.esg.json` : null;
}

function firstPathOf(scenarios: ScenarioSet): number[] {
  return [...horizonReturns({ ...scenarios, paths: 1 }).subarray(0, scenarios.assets.length)];
}

export function notesOf(firstChunk: ScenarioSet, values: ValueKind): string {
  const market = marketOf(firstChunk);
  const levels = market.levels && [...market.levels];
  return `${JSON.stringify({ formatVersion: 1, values, ...market, levels, firstPath: firstPathOf(firstChunk) })}\n`;
}

/**
 * Reads scenarios with their notes file. Null if there is no such file, or if it describes other scenarios.
 */
export async function readWithNotes(
  path: string,
  settings: ScenarioSettings,
  session: Session,
): Promise<ScenarioSet | null> {
  const notesPath = notesPathOf(path);
  const file = notesPath && (await session.read(notesPath).catch(() => null));
  if (!file) return null;
  const parsed = v.safeParse(
    v.pipe(v.string(), v.parseJson(), notesSchema),
    new TextDecoder().decode(file.bytes),
  );
  if (!parsed.success) return null;
  const { values, firstPath, levels, formatVersion: _, ...rest } = parsed.output;
  const market = { ...rest, levels: levels && Float64Array.from(levels) };
  const silent = { ...session, warn: () => {} };
  const scenarios = await readScenarios(path, { ...settings, scenarioInput: values }, silent, market).catch(
    () => null,
  );
  const isDescribed =
    scenarios &&
    firstPathOf(scenarios).every(
      (change, at) => Math.abs(change - firstPath[rest.assets.indexOf(scenarios.assets[at])]) < SAME_CHANGE,
    );
  return isDescribed && scenarios.assets.length === rest.assets.length ? scenarios : null;
}

/** What the request says of a file's columns, beside the `held` prices. Undefined if it says nothing. */
export function marketNamedBy(
  { rates = [], inflation, role = {}, frequency }: DataSettings,
  held: readonly string[],
): Omit<MarketState, 'levels' | 'asOf'> | undefined {
  if (!frequency) return undefined;
  const tenorIn = (name: string): Pick<Factor, 'tenor'> => {
    const time = /(?:^|[^a-z\d.])(\d+(?:\.\d+)?) ?([my])[a-z]*$/i.exec(name);
    return time ? { tenor: Number(time[1]) / (time[2].toLowerCase() === 'm' ? 12 : 1) } : {};
  };
  const factors = new Map<string, Factor>([
    ...held.map((name): [string, Factor] => [name, { kind: 'price' }]),
    ...rates.map((name): [string, Factor] => [name, { kind: 'rate', ...tenorIn(name) }]),
    ...Object.entries(role).map(([name, text]): [string, Factor] => [name, factorOfRole(name, text)]),
  ]);
  if (inflation !== undefined) factors.set(inflation, { kind: 'inflation' });
  return {
    assets: [...factors.keys()],
    factors: [...factors.values()],
    stepsAYear: usualStepsAYear(frequency),
  };
}
