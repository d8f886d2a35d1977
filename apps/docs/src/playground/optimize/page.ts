import type { JobRequest } from '@esg/jobs';
import { base, CURVE_FIELDS, proxy, READING_FIELDS, WEIGHT_TOTAL, weight } from '../form/common-fields.js';
import type { Fields, Form } from '../form/form.js';
import { asPercent, checkbox, choice, type Kind, percentage, Refusal } from '../form/kinds.js';
import type { BookOffer } from '../worker/read-book.js';

export interface AllocationRequest extends Pick<JobRequest<'optimize'>, 'frontier' | 'backtest'> {
  readonly objective: NonNullable<JobRequest<'optimize'>['objective']>;
  /** The name of a row's period, for the text of the result. */
  readonly step: string;
  readonly minWeight?: number;
  readonly maxWeight?: number;
  readonly cost?: number;
  readonly constraint?: readonly string[];
  readonly weights?: Readonly<Record<string, number>>;
  readonly drift?: Readonly<Record<string, number>>;
}

const FRONTIER_POINTS = 8;
const bound = percentage(-100, 100);

/** Limits such as `A+B <= 40%`, separated by semicolons. The job reads the sums, since it knows the names. */
const limits: Kind<string[]> = {
  read: (text) =>
    text
      .split(';')
      .filter((limit) => limit.trim() !== '')
      .map((limit) => {
        const [, sum, sign, number] =
          /^\s*([^<>≤≥]*[^<>≤≥=\s])\s*(<=?|>=?|==?|≤|≥)\s*([^<>=]*?)\s*$/.exec(limit) ?? [];
        if (!sum)
          throw new Refusal('Write each limit like A+B <= 40%, and separate the limits with semicolons.');
        return `${sum} ${sign} ${asPercent(bound.read(number))}`;
      }),
};

export const FIELDS = {
  ...READING_FIELDS,
  ...CURVE_FIELDS,
  base,
  proxy,
  objective: {
    label: 'Objective',
    kind: choice({
      es: 'lowest expected shortfall',
      drawdown: 'lowest mean drawdown',
      'risk-parity': 'equal contributions to the ES',
    }),
    initial: 'es',
  },
  minWeight: { label: 'Smallest weight', kind: bound, placeholder: '0%' },
  maxWeight: { label: 'Largest weight', kind: percentage(0, 100), placeholder: 'no limit' },
  constraint: { label: 'Limits on sums', kind: limits, placeholder: 'e.g. A+B <= 40%; C >= 10%' },
  // The job takes a cost above 3% for a mistake in the unit.
  cost: { label: 'Cost of a trade', kind: percentage(0, 3), placeholder: 'none' },
  weights: { label: 'Weights held now', kind: weight },
  drift: { label: 'Expected returns', kind: percentage(-99, 99) },
  frontier: { label: 'Draw the efficient frontier', kind: checkbox },
} satisfies Fields;

export function requestOf(
  form: Form<typeof FIELDS>,
  { assets, positions, step }: BookOffer,
  action: string,
): AllocationRequest {
  const objective = form.required('objective');
  const constraint = form.optional('constraint');
  const shared = {
    objective,
    step,
    minWeight: form.optional('minWeight'),
    maxWeight: form.optional('maxWeight'),
    cost: form.optional('cost'),
    constraint: constraint?.length ? constraint : undefined,
  };
  if (action === 'backtest') return { ...shared, backtest: true };
  return {
    ...shared,
    weights: positions ? undefined : form.shares('weights', assets, WEIGHT_TOTAL),
    drift: form.byName('drift', assets),
    frontier: objective !== 'risk-parity' && form.optional('frontier') ? FRONTIER_POINTS : undefined,
  };
}
