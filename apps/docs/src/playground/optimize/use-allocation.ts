import type { JobRequest } from '@esg/jobs';
import { reactive } from 'vue';
import type { Description } from '../messages.js';
import { type Conversation, useWorker } from '../use-worker.js';
import type { AllocationRequest, AllocationResult } from './messages.js';

/** Numbers are in percent, and an empty field is an empty text. */
interface Form extends Record<'maxWeight' | 'cost', number | ''>, Record<'constraint' | 'weights', string> {
  objective: NonNullable<JobRequest<'optimize'>['objective']>;
  hasFrontier: boolean;
}

interface Allocator extends Conversation<Description, AllocationResult> {
  readonly form: Form;
  run(isBacktest: boolean, width: number): void;
}

const FRONTIER_POINTS = 8;

function settingsOf(form: Form, isBacktest: boolean): JobRequest<'optimize'> {
  const limits = form.constraint.split(';').filter((limit) => limit.trim() !== '');
  const share = (field: number | ''): string | undefined => (field === '' ? undefined : `${field}%`);
  return {
    objective: form.objective,
    maxWeight: share(form.maxWeight),
    cost: share(form.cost),
    constraint: limits.length > 0 ? limits : undefined,
    ...(isBacktest
      ? { backtest: true }
      : {
          weights: form.weights.trim() || undefined,
          frontier: form.hasFrontier && form.objective !== 'risk-parity' ? FRONTIER_POINTS : undefined,
        }),
  };
}

export function useAllocation(): Allocator {
  const form = reactive<Form>({
    objective: 'es',
    maxWeight: '',
    cost: '',
    constraint: '',
    weights: '',
    hasFrontier: false,
  });
  const { send, ...conversation } = useWorker<AllocationRequest, Description, AllocationResult>({
    form,
    createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  });
  return {
    ...conversation,
    form,
    run: (isBacktest, width) => send('Optimising', { settings: settingsOf(form, isBacktest), width }),
  };
}
