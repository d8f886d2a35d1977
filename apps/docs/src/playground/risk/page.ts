import {
  base,
  CURVE_FIELDS,
  horizon,
  proxy,
  READING_FIELDS,
  WEIGHT_TOTAL,
  weight,
} from '../form/common-fields.js';
import { type Fields, type Form, idOf, type Texts } from '../form/form.js';
import { checkbox, date, levels, percentage, text, wholeNumber } from '../form/kinds.js';
import type { BookOffer } from '../worker/read-book.js';

export interface RiskOffer extends BookOffer {
  readonly families: readonly { readonly name: string; readonly summary: string }[];
}

export interface RiskRequest {
  readonly weights?: Readonly<Record<string, number>>;
  readonly horizon: number;
  readonly level: readonly number[];
  readonly by?: readonly string[];
  readonly benchmark?: Readonly<Record<string, number>>;
  /** Without it, the default model measures today's risk. */
  readonly backtest?: { readonly model: readonly string[]; readonly start?: string | number };
}

export const FIELDS = {
  ...READING_FIELDS,
  ...CURVE_FIELDS,
  base,
  proxy,
  weights: { label: 'Weights', kind: weight },
  horizon,
  level: { label: 'Confidence levels', kind: levels, initial: '95%, 99%' },
  by: { label: 'Risk by', kind: text, placeholder: 'position only' },
  benchmark: { label: 'Benchmark', kind: percentage(-100, 100) },
  family: { label: 'Models', kind: checkbox },
  model: { label: 'More models, with options', kind: text, placeholder: 'e.g. garch:variance=gjr' },
  start: { label: 'First day to forecast', kind: date, placeholder: 'YYYY-MM-DD' },
  startRow: { label: 'First row to forecast', kind: wholeNumber(1, 1e7) },
} satisfies Fields;

/** The upper bound leaves room for the rounding error of a sum. */
const BENCHMARK_TOTAL = {
  least: 0,
  most: 1.001,
  advice: 'Make them add up to 100%, or to less if the rest is cash.',
};

/** The columns of the positions that risk can be grouped by. */
export function groupingsOf({ positions }: BookOffer): string[] {
  if (!positions) return [];
  return [
    ...new Set([...positions.flatMap(({ tags = {} }) => Object.keys(tags)), 'type', 'currency', 'factor']),
  ];
}

export function suggest({ usualModels }: RiskOffer): Texts {
  const families = usualModels.filter((label) => !label.includes(':'));
  return {
    ...Object.fromEntries(families.map((name) => [idOf('family', name), 'yes'])),
    model: usualModels.filter((label) => label.includes(':')).join(' '),
  };
}

export function requestOf(form: Form<typeof FIELDS>, offer: RiskOffer, action: string): RiskRequest {
  const { assets, positions } = offer;
  const by = groupingsOf(offer).filter((tag) => tag === form.optional('by'));
  const weighed = positions || assets.length < 2 ? [] : assets;
  return {
    weights: form.shares('weights', weighed, WEIGHT_TOTAL),
    horizon: form.required('horizon'),
    level: form.required('level'),
    by: by.length > 0 ? by : undefined,
    benchmark: form.shares('benchmark', assets, BENCHMARK_TOTAL),
    backtest: action === 'backtest' ? backtestOf(form, offer) : undefined,
  };
}

function backtestOf(form: Form<typeof FIELDS>, { families, hasDates }: RiskOffer): RiskRequest['backtest'] {
  const ticked = families.map(({ name }) => name).filter((name) => form.optional('family', name));
  const model = [...new Set([...ticked, ...(form.optional('model')?.split(/\s+/) ?? [])])];
  if (model.length === 0) form.refuse('model', 'Tick at least one model above, or name one here.');
  // The job would take a year alone for the number of a row.
  const start = hasDates ? form.optional('start')?.replace(/^\d{4}$/, '$&-01') : form.optional('startRow');
  return { model, start };
}
