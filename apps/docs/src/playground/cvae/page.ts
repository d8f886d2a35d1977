import { horizon, READING_FIELDS } from '../form/common-fields.js';
import type { Fields, Form } from '../form/form.js';
import { wholeNumber } from '../form/kinds.js';

const SETTINGS = {
  hidden: { label: 'Hidden units', kind: wholeNumber(1, 256), initial: '30' },
  latent: { label: 'Latent units', kind: wholeNumber(1, 32), initial: '4' },
  epochs: { label: 'Maximum epochs', kind: wholeNumber(1, 5000), initial: '300' },
  seed: { label: 'Seed', kind: wholeNumber(0, 1e9), initial: '1' },
  horizon: { ...horizon, label: 'Horizon, in rows', initial: '5' },
} satisfies Fields;

export type TrainingRequest = Readonly<Record<keyof typeof SETTINGS, number>>;

export const FIELDS = { ...READING_FIELDS, ...SETTINGS };
export const SETTING_KEYS = Object.keys(SETTINGS) as (keyof TrainingRequest)[];

export function requestOf(form: Form<typeof FIELDS>): TrainingRequest {
  return Object.fromEntries(SETTING_KEYS.map((key) => [key, form.required(key)])) as TrainingRequest;
}
