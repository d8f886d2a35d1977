import type { JobRequest } from '@esg/jobs';
import { CURVE_FIELDS, READING_FIELDS } from '../form/common-fields.js';
import { type Fields, type Form, idOf, type Texts } from '../form/form.js';
import { amount, asAmount, choice, type Kind, percentage, wholeNumber } from '../form/kinds.js';

/** What a history, or the US estimates, let a plan hold. */
export interface PlanOffer {
  readonly assets: readonly string[];
  readonly funds: readonly string[];
  readonly isPreset: boolean;
  readonly hasPriceIndex: boolean;
  readonly hasCurve: boolean;
}

export interface PlanRequest {
  readonly plan: JobRequest<'project'> & { readonly realReturn?: Readonly<Record<string, number>> };
  /** The options of the model `economy`, as fractions a year. */
  readonly levels: Readonly<Partial<Record<'inflation' | 'longRate' | StartKey, number>>>;
}

type StartKey = 'inflationNow' | 'shortNow' | 'longNow';

const shareOfWealth = percentage(0.01, 99);
const withdrawal: Kind<number | { readonly share: number }> = {
  write: asAmount,
  read: (text) => (text.endsWith('%') ? { share: shareOfWealth.read(text) } : amount.read(text)),
};
/** The range of the levels of `economy`. */
const level = percentage(-3, 30);

export const FIELDS = {
  ...READING_FIELDS,
  ...CURVE_FIELDS,
  initial: { label: 'Wealth today', kind: amount, initial: '1,000,000' },
  years: { label: 'Years in all', kind: wholeNumber(1, 100), initial: '30' },
  withdraw: { label: 'Withdrawal a year', kind: withdrawal, initial: '40,000', placeholder: 'none' },
  spending: {
    label: 'Spending rule',
    kind: choice({ fixed: 'fixed amount', percent: 'share of wealth', guardrails: 'guardrails' }),
    initial: 'fixed',
  },
  contribute: { label: 'Contribution a year', kind: amount, placeholder: 'none' },
  retireAfter: { label: 'Years until retirement', kind: wholeNumber(0, 99), placeholder: 'none' },
  fee: { label: 'Fees, % a year', kind: percentage(0, 9), placeholder: 'none' },
  allocation: { label: 'Allocation', kind: percentage(0, 100) },
  realReturn: { label: 'Real return', kind: percentage(-20, 20), placeholder: 'as in history' },
  fixedInflation: { label: 'Long-run inflation', kind: level },
  longRate: { label: 'Long-run 10-year yield', kind: level },
  inflationNow: { label: 'Inflation now', kind: level },
  shortNow: { label: '3-month yield now', kind: level },
  longNow: { label: '10-year yield now', kind: level },
} satisfies Fields;

type PlanForm = Form<typeof FIELDS>;

/** The margin leaves room for thirds that are written as 33.3%. */
const ALLOCATION_TOTAL = { least: 0.99899, most: 1.00101, advice: 'Make them add up to 100%.' };
/** A withdrawal under 100 that is also under this share of the wealth was probably meant as a percentage. */
const TINY_WITHDRAWAL = 0.002;

/** A curve gives today's yields, so only inflation is then asked for. */
export function startKeysOf({ isPreset, hasCurve }: PlanOffer): StartKey[] {
  if (!isPreset) return [];
  return hasCurve ? ['inflationNow'] : ['inflationNow', 'shortNow', 'longNow'];
}

/** The assets that the plan holds. Only those have a field for their real return. */
export function heldAssets(form: PlanForm, { assets }: PlanOffer): string[] {
  return assets.filter((name) => form.optional('allocation', name));
}

export function suggest({ assets, funds }: PlanOffer): Texts {
  const [first] = [...assets, ...funds];
  return assets.length > 0 && funds.length > 0
    ? { [idOf('allocation', first)]: '60%', [idOf('allocation', funds[0])]: '40%' }
    : { [idOf('allocation', first)]: '100%' };
}

export function requestOf(form: PlanForm, offer: PlanOffer): PlanRequest {
  const { assets, funds, hasPriceIndex } = offer;
  const shares = form.shares('allocation', [...assets, ...funds], ALLOCATION_TOTAL);
  if (!Object.keys(form.problems).some((id) => id.startsWith('allocation')) && !shares)
    form.refuse('allocation', 'Give the share of at least one holding, so that the shares add up to 100%.');
  const inflation = form.optional('fixedInflation');
  return {
    plan: {
      allocation: Object.fromEntries(Object.entries(shares ?? {}).filter(([, share]) => share > 0)),
      initial: form.required('initial'),
      years: form.required('years'),
      withdraw: withdrawalOf(form),
      spending: form.required('spending'),
      contribute: form.optional('contribute'),
      retireAfter: form.optional('retireAfter') || undefined,
      fee: form.optional('fee'),
      fixedInflation: hasPriceIndex ? undefined : inflation,
      realReturn: form.byName('realReturn', heldAssets(form, offer)),
    },
    levels: {
      inflation: hasPriceIndex ? inflation : undefined,
      longRate: funds.length > 0 ? form.optional('longRate') : undefined,
      ...Object.fromEntries(startKeysOf(offer).map((key) => [key, form.optional(key)])),
    },
  };
}

/** An amount, or under a flexible rule a percentage of the wealth when the withdrawals start. */
export function withdrawalOf(form: PlanForm): number | string | undefined {
  const [typed, initial] = [form.optional('withdraw'), form.optional('initial')];
  if (typed === undefined || initial === undefined) return undefined;
  if (typeof typed === 'number') {
    if (!(typed > 0 && typed < Math.min(100, TINY_WITHDRAWAL * initial))) return typed;
    const meant = typed < 1 ? Number((100 * typed).toPrecision(10)) : typed;
    return form.refuse(
      'withdraw',
      `An amount of ${typed} is almost nothing beside the wealth. For a share of it, write ${meant}%.`,
    );
  }
  if (form.optional('spending') !== 'fixed') return `${Number((100 * typed.share).toPrecision(10))}%`;
  if (initial > 0 && !form.optional('retireAfter')) return Number((typed.share * initial).toPrecision(12));
  return form.refuse(
    'withdraw',
    `The wealth at retirement is not known yet. Write an amount, or choose another “${FIELDS.spending.label}”.`,
  );
}
