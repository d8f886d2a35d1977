// A request is defined once, as a table of fields. Its type, its checks, its JSON Schema and its flags all come from that.
import type * as v from 'valibot';

/** A sort of value, such as a count or a list of names. `Input` is what a request holds, and `Output` what a job gets. */
export interface Kind<Input, Output> {
  /** The JSON that is taken. Text is taken too wherever the command line writes the value as text. */
  readonly schema: v.GenericSchema<Input>;
  /** Completes the sentence "Give ...". */
  readonly expected: string;
  /**
   * What a repeated flag means: a list, one text joined by commas, or an error. By default the last value is
   * used.
   */
  readonly repeat?: 'list' | 'join' | 'refuse';
  readonly choices?: readonly string[];
  /** Set where the value names files. Only an `input` is read by the job, and only an `output` is written as one file. */
  readonly path?: 'input' | 'output' | 'other';
  /** Takes a value that fits `schema`. It may still refuse, with an `EsgError` that says why. */
  read(value: Input): Output;
  /** The same value with each path changed, where the value is more than paths. */
  mapPaths?(value: Input, change: (path: string) => string): Input;
}

export interface FieldRules {
  /** As a request would write it. */
  readonly default?: unknown;
  readonly required?: true;
  /** The keys that may not be given together with this one. */
  readonly conflicts?: readonly string[];
  /** The heading under which the command's help lists it. */
  readonly group?: string;
  /** False for a key that the command fills in by itself. */
  readonly hasFlag?: false;
}

export interface Field<Input = unknown, Output = unknown> extends Kind<Input, Output>, FieldRules {
  /** Stands for the value in the command's help, as in `<n>`. It is empty for a switch. */
  readonly placeholder: string;
  readonly help: string;
}

export type Fields = Readonly<Record<string, Field>>;

type Presence<Rules> = Rules extends { required: true }
  ? { readonly required: true }
  : Rules extends { default: unknown }
    ? { readonly default: unknown }
    : unknown;

export function field<Input, Output, const Rules extends FieldRules = object>(
  kind: Kind<Input, Output>,
  placeholder: string,
  help: string,
  rules?: Rules,
): Field<Input, Output> & Presence<Rules> {
  return { ...kind, placeholder, help, ...rules } as Field<Input, Output> & Presence<Rules>;
}

export function grouped<Table extends Fields>(group: string, fields: Table): Table {
  return Object.fromEntries(
    Object.entries(fields).map(([key, one]) => [key, { ...one, group }]),
  ) as Fields as Table;
}

type RequiredKey<Table> = {
  [Key in keyof Table]: Table[Key] extends { required: true } ? Key : never;
}[keyof Table];

/** What a caller writes. */
export type RequestOf<Table extends Fields> = {
  readonly [Key in RequiredKey<Table>]: Parameters<Table[Key]['read']>[0];
} & { readonly [Key in keyof Table]?: Parameters<Table[Key]['read']>[0] } & { readonly $schema?: string };

/** What a job gets: checked values, with the defaults filled in. */
export type Settings<Table extends Fields> = {
  readonly [Key in keyof Table]: Table[Key] extends { default: unknown } | { required: true }
    ? ReturnType<Table[Key]['read']>
    : ReturnType<Table[Key]['read']> | undefined;
};
