import { EsgError, type ScenarioSet } from '@esg/core';
import { factorSchema, storedFactors } from '@esg/core/internal';
import * as v from 'valibot';
import type { Grid } from '../formats/grid.js';
import { VALUE_KINDS, type ValueKind } from '../options.js';

/** Where Parquet and Arrow files keep their {@link ScenarioMetadata}, as JSON. */
export const METADATA_KEY = 'esg';

const metadataSchema = v.pipe(
  v.object({
    /** Version 2 adds rates, which a reader of version 1 would mistake for prices. Version 3 adds roles. */
    formatVersion: v.picklist([1, 2, 3]),
    values: v.picklist(VALUE_KINDS),
    horizon: v.optional(v.number()),
    lastPrices: v.nullable(v.array(v.number())),
    /** The names to which `lastPrices` and `factors` belong. The earliest files do not store them. */
    assets: v.optional(v.array(v.string())),
    factors: v.optional(v.array(factorSchema)),
    asOf: v.optional(v.string()),
    stepsAYear: v.optional(v.number()),
  }),
  v.check(({ formatVersion, assets, factors, lastPrices }) => {
    const fits = (list?: readonly unknown[] | null): boolean =>
      !list || !assets || list.length === assets.length;
    return fits(factors) && fits(lastPrices) && (formatVersion > 1 ? !!assets && !!factors : !factors);
  }),
);

/** The description that a Parquet or Arrow file stores, so that it can be read back without options. */
export type ScenarioMetadata = v.InferOutput<typeof metadataSchema>;

export function metadataOf(
  { assets, factors, horizon, lastPrices, asOf, stepsAYear }: ScenarioSet,
  values: ValueKind,
): ScenarioMetadata {
  const stored = storedFactors({ assets, factors });
  return {
    formatVersion: stored.hasRoles ? 3 : stored.factors ? 2 : 1,
    values,
    horizon,
    lastPrices: lastPrices && [...lastPrices],
    assets: [...assets],
    factors: stored.factors?.slice(),
    asOf,
    stepsAYear,
  };
}

/** Null for a file of another program, or a CSV. */
export function readMetadata(grid: Grid, file: string): ScenarioMetadata | null {
  const stored = grid.metadata?.get(METADATA_KEY);
  if (stored === undefined) return null;
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), metadataSchema), stored);
  if (parsed.success) return parsed.output;
  throw new EsgError(
    'INVALID_DATA',
    `${file} was written by a newer esg, or is damaged. Upgrade esg, or write it again.`,
  );
}
