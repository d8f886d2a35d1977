import { EsgError, type Warned } from '@esg/core';
import { throwIfAborted } from '@esg/core/internal';
import type * as v from 'valibot';
import { asKeyAndFlag, nameOptions } from './option-names.js';
import { requireWithinLimits } from './request/common.js';
import type { Fields, RequestOf, Settings } from './request/field.js';
import { givenIn, pathsIn, settle } from './request/settle.js';
import { type Adapter, createSession, type Session } from './session.js';

/** A result before it becomes JSON: a list may be a typed array, and the warnings are not added yet. */
export type Draft<Result> = Result extends readonly unknown[]
  ? Readable<Result>
  : Readable<Omit<Result, keyof Warned>>;
type Readable<Value> = unknown extends Value
  ? unknown
  : Value extends readonly (infer Item)[]
    ? ArrayLike<Readable<Item>>
    : { readonly [Key in keyof Value]: Readable<Value[Key]> };

export interface Outcome<Result, Details> {
  readonly result: Result;
  /** The library's own objects, from which an adapter draws more than the JSON holds. */
  readonly details: Details;
  /** Writes the report and other files. It is a step of its own, so that a failure there does not lose a long run's result. */
  write?(): Promise<void>;
}

export interface Job<Table extends Fields = Fields, Result = unknown, Details = unknown> {
  readonly name: string;
  readonly description: string;
  readonly fields: Table;
  readonly result: v.GenericSchema<Result>;
  /** Set where `out` may be `-`, for standard output. */
  readonly canPipe?: boolean;
  run(settings: Settings<Table>, session: Session): Promise<Outcome<Draft<NoInfer<Result>>, Details>>;
}

export function defineJob<Table extends Fields, Result, Details>(
  job: Job<Table, Result, Details>,
): Job<Table, Result, Details> {
  return job;
}

/** A job's outcome, with the settings that it ran on. */
export interface Performed<Table extends Fields, Result, Details> extends Required<Outcome<Result, Details>> {
  readonly settings: Settings<Table>;
  /**
   * The result's warnings, with options named by their keys only, so that an adapter can substitute its own
   * names.
   */
  readonly warningDetails: Warned['warningDetails'];
}

export type PerformedBy<Some> =
  Some extends Job<infer Table, infer Result, infer Details> ? Performed<Table, Result, Details> : never;

/** Checks a request and computes its result. Messages name the request's keys. */
export function perform<Table extends Fields, Result, Details>(
  job: Job<Table, Result, Details>,
  request: NoInfer<RequestOf<Table>>,
  adapter: Adapter = {},
): Promise<Performed<Table, Result, Details>> {
  return withKeysNamed(async () => {
    const given = givenIn(job.name, job.fields, request);
    const settings = settle(job.fields, given);
    requireWithinLimits(settings);
    const inputs = pathsIn(job.fields, given, 'input');
    if (inputs.filter((path) => path === '-').length > 1)
      throw new EsgError('INVALID_OPTION', 'Standard input can be read only once. Name the other files.');
    const { maxFileMb, report } = settings as { maxFileMb?: number; report?: string };
    const session = createSession(adapter, { given: [...given.keys()], inputs, maxFileMb, report });
    await session.files.checkOutputs(
      pathsIn(job.fields, given, 'output').filter(
        (path) => !(job.canPipe && path === '-' && !adapter.readFile),
      ),
      [...inputs, adapter.requestFile?.name ?? []].flat(),
    );
    throwIfAborted(adapter.signal);
    const { result, details, write } = await job.run(settings, session);
    throwIfAborted(adapter.signal);
    const warningDetails = session.warnings();
    const whole = Array.isArray(result)
      ? result
      : { ...result, warnings: warningDetails.map(({ message }) => message), warningDetails };
    return {
      settings,
      details,
      warningDetails,
      result: JSON.parse(JSON.stringify(whole, forJson)),
      write: () => withKeysNamed(async () => write?.()),
    };
  });
}

async function withKeysNamed<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof EsgError) error.message = nameOptions(error.message);
    throw error;
  }
}

function forJson(key: string, value: unknown): unknown {
  if ((key === 'message' || key === 'reason') && typeof value === 'string')
    return nameOptions(value, asKeyAndFlag);
  if ((key === 'warnings' || key === 'decisions') && Array.isArray(value))
    return value.map((one) => nameOptions(one, asKeyAndFlag));
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}
