// A page's fields, and reading what was typed in them.
import { asPercent, type Kind, Refusal } from './kinds.js';

export interface Field<Value = unknown> {
  readonly label: string;
  readonly kind: Kind<Value>;
  /** The text that the field has at first. */
  readonly initial?: string;
  /** Shown in an empty field: an example, or what an empty field means. */
  readonly placeholder?: string;
}

/** Fields are listed under the keys of a request, so that a job's messages can name them by their labels. */
export type Fields = Readonly<Record<string, Field>>;
/** Texts by the identifier of their field. */
export type Texts = Record<string, string>;

type ValueOf<Some> = Some extends Field<infer Value> ? Value : never;

/** A field that is repeated for each asset or file is identified by that name, so its text survives a new reading. */
export const idOf = (key: string, name?: string): string => (name === undefined ? key : `${key}:${name}`);

/** Reads the fields that a request needs, and collects what is wrong with them. */
export class Form<Table extends Fields> {
  readonly problems: Texts = {};
  readonly #fields: Table;
  readonly #typed: Readonly<Texts>;

  constructor(fields: Table, typed: Readonly<Texts>) {
    this.#fields = fields;
    this.#typed = typed;
  }

  refuse(id: string, problem: string): undefined {
    this.problems[id] ??= problem;
  }

  /** The value is undefined if the field is empty or refused. */
  optional<Key extends keyof Table & string>(key: Key, name?: string): ValueOf<Table[Key]> | undefined {
    const id = idOf(key, name);
    const text = this.#typed[id]?.trim();
    try {
      return text ? (this.#fields[key].kind.read(text) as ValueOf<Table[Key]>) : undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return this.refuse(id, error.message);
    }
  }

  /** The value may be used only if the form has no problems. */
  required<Key extends keyof Table & string>(key: Key): ValueOf<Table[Key]> {
    return (this.optional(key) ?? this.refuse(key, 'Fill in this field.')) as ValueOf<Table[Key]>;
  }

  /** The values of the fields that are filled in, or undefined if all are empty. */
  byName<Key extends keyof Table & string>(
    key: Key,
    names: readonly string[],
  ): Record<string, ValueOf<Table[Key]>> | undefined {
    const entries = names.flatMap((name) => {
      const value = this.optional(key, name);
      return value === undefined ? [] : [[name, value] as const];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  /** The sum of the fields that are filled in. It is undefined if all are empty or one is refused. */
  total(key: keyof Table & string, names: readonly string[]): number | undefined {
    const values = this.byName(key, names);
    if (!values || names.some((name) => idOf(key, name) in this.problems)) return undefined;
    return Object.values(values).reduce<number>((sum, value) => sum + Number(value), 0);
  }

  /** Percentages by name, whose sum must be from `least` to `most`. `advice` says so to the user. */
  shares(
    key: keyof Table & string,
    names: readonly string[],
    { least, most, advice }: { readonly least: number; readonly most: number; readonly advice: string },
  ): Record<string, number> | undefined {
    const total = this.total(key, names);
    if (total !== undefined && (total < least || total > most))
      this.refuse(key, `These add up to ${asPercent(total)}. ${advice}`);
    return this.byName(key, names) as Record<string, number> | undefined;
  }
}
