import { requireKnownKeys } from '../arguments.js';
import { EsgError, quote } from '../errors.js';

export type OptionValue = string | number | boolean;
export type OptionValues = Readonly<Record<string, OptionValue>>;

/** The specification of one model option, used to validate it, parse it and list it in `esg models`. */
export type OptionSpec = {
  readonly help: string;
  /** Values that other options must have for this one to matter. Setting it otherwise is an error. */
  readonly onlyWhen?: Readonly<Record<string, readonly OptionValue[]>>;
  /** Defaults that replace `default` under these values of the model's `preset` option. */
  readonly presets?: Readonly<Record<string, OptionValue>>;
  /** The default while another option has a certain value, unless the preset has its own. */
  readonly defaultWhen?: { readonly option: string; readonly is: OptionValue; readonly default: OptionValue };
  /**
   * Set it for an option that is added to a released family. The option is then not saved at its default, so
   * files and checkpoints stay unchanged.
   */
  readonly omitDefault?: boolean;
} & (
  | { readonly type: 'choice'; readonly choices: readonly string[]; readonly default: string }
  | { readonly type: 'boolean'; readonly default: boolean }
  | { readonly type: 'text'; readonly default: string }
  | {
      readonly type: 'integer' | 'number';
      /** Both ends are allowed. */
      readonly min: number;
      readonly max?: number;
      /** Words taken in place of a number, such as `auto`. */
      readonly words?: readonly string[];
      readonly default: number | string;
    }
);

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** The specs that suit an option of this type, so that a choice, a word or a default outside it does not compile. */
export type OptionSpecOf<Value> = OptionSpec & {
  readonly default: Value;
  readonly choices?: readonly Value[];
  readonly words?: readonly Value[];
  readonly presets?: Readonly<Record<string, Value>>;
};

/** A spec for each of a family's options, whose `onlyWhen` names the others. */
export type OptionSpecsOf<Options> = {
  readonly [Key in keyof Options]-?: OptionSpecOf<Exclude<Options[Key], undefined>> & {
    readonly onlyWhen?: { readonly [Other in keyof Options]?: readonly Options[Other][] };
  };
};

/** An option's default, given the model's other options. */
export function defaultOf(
  { presets = {}, defaultWhen, default: usual }: OptionSpec,
  others: object,
): OptionValue {
  const values = others as OptionValues;
  const applies = defaultWhen && values[defaultWhen.option] === defaultWhen.is;
  const ofPreset = Object.entries(presets).find(([name]) => name === values.preset)?.[1];
  return ofPreset ?? (applies ? defaultWhen.default : usual);
}

/** Checks the options given and fills in the defaults. */
export function resolveOptions(model: string, specs: OptionSpecs, given: object): OptionValues {
  requireKnownKeys(model, given, Object.keys(specs));
  const values: Record<string, OptionValue> = {};
  for (const [key, spec] of Object.entries(specs)) {
    const value: unknown = (given as Record<string, unknown>)[key];
    if (value !== undefined && !accepts(spec, value)) {
      throw new EsgError(
        'INVALID_OPTION',
        `${model}: ${key} takes ${describeOption(spec)}; got ${quote(value)}.`,
      );
    }
    values[key] = value ?? defaultOf(spec, given);
  }
  for (const [key, spec] of Object.entries(specs)) {
    if (values[key] === defaultOf(spec, values)) continue;
    for (const [other, allowed] of Object.entries(spec.onlyWhen ?? {})) {
      if (allowed.includes(values[other])) continue;
      throw new EsgError(
        'INVALID_OPTION',
        `${model}: ${key} has no effect with ${other}=${values[other]}. Leave it out, or set ${other}=${allowed.join('|')}.`,
      );
    }
  }
  return Object.freeze(values);
}

/** The values that an option takes, in words. @internal */
export function describeOption(spec: OptionSpec): string {
  if (spec.type === 'choice') return spec.choices.join('|');
  if (spec.type === 'boolean') return 'true|false';
  if (spec.type === 'text') return 'text';
  const kind = spec.type === 'integer' ? 'a whole number' : 'a number';
  const range = spec.max === undefined ? `from ${spec.min}` : `from ${spec.min} to ${spec.max}`;
  return [`${kind} ${range}`, ...(spec.words ?? [])].join(', or ');
}

function accepts(spec: OptionSpec, value: unknown): value is OptionValue {
  if (spec.type === 'choice') return spec.choices.includes(value as string);
  if (spec.type === 'boolean') return typeof value === 'boolean';
  if (spec.type === 'text') return typeof value === 'string';
  if (typeof value !== 'number') return spec.words?.includes(value as string) ?? false;
  const isKind = spec.type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  return isKind && value >= spec.min && value <= (spec.max ?? Infinity);
}
