import { onMounted, reactive } from 'vue';
import type { Offer, ProjectionRequest, ProjectionResult } from './projection-messages.js';
import { type Conversation, useWorker } from './use-worker.js';

/** An empty field is an empty text. */
type Field = number | '';

/** Shares and rates are in percent. `shares` has one a holding, and `returns` one an asset. */
type Form = Record<
  'initial' | 'years' | 'contribute' | 'withdraw' | 'retireAfter' | 'fee' | 'inflation' | 'longRate',
  Field
> &
  Record<'shares' | 'returns', Field[]> & { today: Record<'inflationNow' | 'shortNow' | 'longNow', Field> };

interface Projector extends Conversation<Offer, ProjectionResult> {
  readonly form: Form;
  run(width: number): void;
}

const given = (field: Field, unit = 1): number | undefined => (field === '' ? undefined : field / unit);

function requestOf(
  form: Form,
  { assets, funds, hasInflation, isPreset }: Offer,
  width: number,
): ProjectionRequest {
  const held = [...assets, ...funds].flatMap((name, at) =>
    form.shares[at] ? [[name, Number(form.shares[at]) / 100]] : [],
  );
  const drift = assets.flatMap((name, at) =>
    form.shares[at] && form.returns[at] !== '' ? [[name, given(form.returns[at], 100)]] : [],
  );
  const inflation = given(form.inflation, 100);
  return {
    plan: {
      allocation: Object.fromEntries(held),
      initial: Number(form.initial),
      years: Number(form.years),
      contribute: given(form.contribute),
      withdraw: given(form.withdraw),
      retireAfter: given(form.retireAfter),
      fee: given(form.fee, 100),
      fixedInflation: hasInflation ? undefined : inflation,
      drift: drift.length > 0 ? Object.fromEntries(drift) : undefined,
    },
    levels: {
      ...(isPreset &&
        Object.fromEntries(Object.entries(form.today).map(([key, level]) => [key, given(level, 100)]))),
      inflation: hasInflation ? inflation : undefined,
      longRate: funds.length > 0 ? given(form.longRate, 100) : undefined,
    },
    width,
  };
}

export function useProjection(): Projector {
  const form = reactive<Form>({
    ...{ initial: 1_000_000, years: 30, contribute: '', withdraw: 40_000, retireAfter: '' },
    ...{ fee: '', inflation: '', longRate: '', shares: [], returns: [] },
    today: { inflationNow: '', shortNow: '', longNow: '' },
  });
  const { send, ...conversation } = useWorker<ProjectionRequest, Offer, ProjectionResult>({
    form,
    createWorker: () => new Worker(new URL('./projection-worker.ts', import.meta.url), { type: 'module' }),
    onReading({ assets, funds }) {
      const usual = assets.length > 0 && funds.length > 0 ? { 0: 60, [assets.length]: 40 } : { 0: 100 };
      form.shares = Object.assign(
        [...assets, ...funds].map((): Field => ''),
        usual,
      );
      form.returns = assets.map(() => '');
    },
  });
  const { state, read } = conversation;

  function run(width: number): void {
    if (state.reading) send('Projecting', requestOf(form, state.reading, width));
  }

  onMounted(() => read({}));
  return { ...conversation, form, run };
}
