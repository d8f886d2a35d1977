import type { Progress } from '@esg/core';
import type { NamedBytes, ReadOptions } from '@esg/io/browser';
import { onMounted, onUnmounted, reactive, type ShallowReactive, shallowReactive, watch } from 'vue';
import type { Offer, ProjectionQuestion, ProjectionReply, ProjectionResult } from './projection-messages.js';

interface State {
  files: readonly NamedBytes[];
  options: ReadOptions;
  offer: Offer | null;
  result: ProjectionResult | null;
  /** Null while nothing runs. */
  progress: Progress | null;
  error: string | null;
}

/** An empty field is an empty text. */
type Field = number | '';

/** Shares and rates are in percent. `shares` has one a holding, and `returns` one an asset. */
type Form = Record<
  'initial' | 'years' | 'contribute' | 'withdraw' | 'retireAfter' | 'fee' | 'inflation' | 'longRate',
  Field
> &
  Record<'shares' | 'returns', Field[]> & { today: Record<'inflationNow' | 'shortNow' | 'longNow', Field> };

interface Projector {
  readonly state: ShallowReactive<State>;
  readonly form: Form;
  /** No files is the preset. */
  open(files: readonly File[]): Promise<void>;
  read(options: ReadOptions): void;
  run(width: number): void;
  stop(): void;
}

const given = (field: Field, unit = 1): number | undefined => (field === '' ? undefined : field / unit);

function questionOf(
  form: Form,
  { assets, funds, hasInflation, isPreset }: Offer,
  width: number,
): ProjectionQuestion {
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
    },
    drift: Object.fromEntries(drift),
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
  const state = shallowReactive<State>({
    files: [],
    options: {},
    offer: null,
    result: null,
    progress: null,
    error: null,
  });
  const form = reactive<Form>({
    ...{ initial: 1_000_000, years: 30, contribute: '', withdraw: 40_000, retireAfter: '' },
    ...{ fee: '', inflation: '', longRate: '', shares: [], returns: [] },
    today: { inflationNow: '', shortNow: '', longNow: '' },
  });
  let worker: Worker | undefined;

  /** A projection does not yield to messages, so the only way to stop one is to end its worker. */
  function stop(): void {
    worker?.terminate();
    worker = undefined;
    state.progress = null;
  }

  /** No result outlives the history or the plan that it came from. */
  function reset(): void {
    if (state.progress) stop();
    Object.assign(state, { result: null, error: null });
  }

  function receive(reply: ProjectionReply): void {
    state.progress = reply.kind === 'progress' ? { ...reply.progress, message: 'Projecting' } : null;
    if (reply.kind === 'error') state.error = reply.message;
    if (reply.kind === 'result') state.result = reply.result;
    if (reply.kind !== 'offer') return;
    const { assets, funds } = reply.offer;
    const usual = assets.length > 0 && funds.length > 0 ? { 0: 60, [assets.length]: 40 } : { 0: 100 };
    form.shares = Object.assign(
      [...assets, ...funds].map((): Field => ''),
      usual,
    );
    form.returns = assets.map(() => '');
    state.offer = reply.offer;
  }

  function send(message: string, question?: ProjectionQuestion): void {
    reset();
    state.progress = { done: 0, total: 0, message };
    worker ??= new Worker(new URL('./projection-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = () => {
      stop();
      state.error = 'The computation stopped. Reload the page, or try a smaller file.';
    };
    worker.postMessage({ files: state.files, options: state.options, question });
  }

  function read(options: ReadOptions): void {
    Object.assign(state, { options, offer: null });
    send('Reading');
  }

  async function open(files: readonly File[]): Promise<void> {
    reset();
    Object.assign(state, { files: [], offer: null });
    try {
      state.files = await Promise.all(
        files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
    } catch (error) {
      state.error = `The file cannot be opened: ${error instanceof Error ? error.message : error}`;
      return;
    }
    read({});
  }

  function run(width: number): void {
    if (state.offer) send('Projecting', questionOf(form, state.offer, width));
  }

  watch(form, () => state.offer && reset(), { flush: 'sync' });
  onMounted(() => read({}));
  onUnmounted(stop);
  return { state, form, open, read, run, stop };
}
