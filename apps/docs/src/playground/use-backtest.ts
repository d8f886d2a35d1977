import { reactive, watch } from 'vue';
import type { BacktestRequest, BacktestResult, Reading } from './backtest-messages.js';
import { type Conversation, useWorker } from './use-worker.js';

interface Form {
  families: string[];
  /** Models with options, parted by spaces. */
  more: string;
  /** One an asset. An empty field is an empty text. */
  weights: (number | '')[];
  horizon: number;
  start: string;
}

interface Backtester extends Conversation<Reading | null, BacktestResult> {
  readonly form: Form;
  run(width: number): void;
}

export function useBacktest(): Backtester {
  const form = reactive<Form>({ families: [], more: '', weights: [], horizon: 1, start: '' });
  let offered = { families: '', more: '' };
  const { send, ...conversation } = useWorker<BacktestRequest, Reading | null, BacktestResult>({
    form,
    createWorker: () => new Worker(new URL('./backtest-worker.ts', import.meta.url), { type: 'module' }),
    onReading(reading) {
      if (!reading) return;
      form.weights = reading.assets.map(() => '');
      const families = reading.usualModels.filter((label) => !label.includes(':'));
      const more = reading.usualModels.filter((label) => label.includes(':')).join(' ');
      // What the user chose or typed stays.
      if (form.families.join() === offered.families) form.families = families;
      if (form.more === offered.more) form.more = more;
      offered = { families: families.join(), more };
    },
  });
  const { state } = conversation;

  function run(width: number): void {
    const weights = (state.reading?.assets ?? []).map((asset, i) => [asset, Number(form.weights[i])]);
    send('Backtesting', {
      models: [...form.families, ...(form.more.match(/\S+/g) ?? [])],
      weights: form.weights.some((weight) => weight !== '') ? Object.fromEntries(weights) : undefined,
      horizon: form.horizon,
      start: form.start || undefined,
      width,
    });
  }

  watch(
    () => state.opened,
    () => Object.assign(form, { start: '' }),
  );
  return { ...conversation, form, run };
}
