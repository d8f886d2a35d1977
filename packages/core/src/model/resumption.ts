import * as v from 'valibot';
import type { MarketData } from '../data/market-data.js';
import { EsgError } from '../errors.js';
import type { CheckpointStore, FittedModel, Model } from './contract.js';

const FORMAT = 'esg-checkpoint';
const FORMAT_VERSION = 1;

/** The stored progress of one fit. */
export interface Resumption {
  /**
   * The validated progress that an interrupted run of the same fit last saved, or undefined if there is none.
   */
  load<Progress>(schema: v.GenericSchema<unknown, Progress>): Promise<Progress | undefined>;
  /** Takes JSON values only. */
  save(progress: object): Promise<void>;
}

/** All that decides the outcome of a fit. */
interface Fit {
  readonly model: Model;
  readonly data: MarketData;
  readonly seed: number;
  readonly warmStart: FittedModel | undefined;
}

export async function openResumption(
  store: CheckpointStore,
  { model, data, seed, warmStart }: Fit,
): Promise<Resumption & { discard(): Promise<void> }> {
  const numbers = [await digest(data.returns.slice()), await digest(data.conditionValues.slice())];
  const identity = [model, data.assets, data.conditions, numbers, seed, warmStart?.toJSON().checksum];
  const key = `${model.name}-${await digestOf(identity)}`;
  const envelope = v.object({
    format: v.literal(FORMAT),
    formatVersion: v.number(),
    key: v.literal(key),
    progress: v.unknown(),
    checksum: v.string(),
  });
  const unusable = (reason: string): EsgError =>
    new EsgError(
      'INVALID_SAVED_MODEL',
      `The checkpoint ${key} ${reason}. Delete it to train from the start.`,
    );

  return {
    async load(schema) {
      const text = await store.load(key);
      if (text === undefined) return undefined;
      const saved = v.safeParse(v.pipe(v.string(), v.parseJson(), envelope), text);
      if (!saved.success) throw unusable('is damaged, or belongs to another fit');
      const { formatVersion, progress, checksum } = saved.output;
      if (formatVersion !== FORMAT_VERSION)
        throw unusable(`has format version ${formatVersion}, and this esg reads version ${FORMAT_VERSION}`);
      if (checksum !== (await digestOf(progress))) throw unusable('was changed after it was saved');
      const parsed = v.safeParse(schema, progress);
      if (!parsed.success)
        throw unusable(`does not fit this model (${parsed.issues[0].message.slice(0, 200)})`);
      return parsed.output;
    },
    async save(progress) {
      const checksum = await digestOf(progress);
      await store.save(
        key,
        JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, key, checksum, progress }),
      );
    },
    discard: () => store.remove(key),
  };
}

function digestOf(json: unknown): Promise<string> {
  return digest(new TextEncoder().encode(JSON.stringify(json)));
}

/** The first 96 bits of SHA-256, in hexadecimal. */
async function digest(bytes: BufferSource): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 12);
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
