import type { Progress } from '@esg/core';
import type { NamedBytes, ReadOptions } from '@esg/io/browser';
import { onUnmounted, reactive, type ShallowReactive, shallowReactive, watch } from 'vue';
import type { Question, Reading, Reply, Result } from './messages.js';

const USUAL_MODELS = ['ensemble', 'historical', 'fhs'];

interface State {
  files: readonly NamedBytes[];
  options: ReadOptions;
  /** Whether these files have been refused, so that the reader's options should be in view. */
  neededOptions: boolean;
  reading: Reading | null;
  result: Result | null;
  /** Null while nothing runs. */
  progress: Progress | null;
  error: string | null;
}

interface Form {
  families: string[];
  /** Models with options, parted by spaces. */
  more: string;
  /** One an asset. An empty field is an empty text. */
  weights: (number | '')[];
  horizon: number;
  start: string;
}

interface Playground {
  readonly state: ShallowReactive<State>;
  readonly form: Form;
  open(files: Promise<NamedBytes[]>): Promise<void>;
  read(options: ReadOptions): void;
  run(width: number): void;
  stop(): void;
}

export function usePlayground(): Playground {
  const state = shallowReactive<State>({
    files: [],
    options: {},
    neededOptions: false,
    reading: null,
    result: null,
    progress: null,
    error: null,
  });
  const form = reactive<Form>({ families: USUAL_MODELS, more: '', weights: [], horizon: 1, start: '' });
  let worker: Worker | undefined;
  let rivals = '';

  /** A fit does not yield to messages, so the only way to stop one is to end its worker. */
  function stop(): void {
    worker?.terminate();
    worker = undefined;
    state.progress = null;
  }

  /** No result outlives the file or the settings that it came from. */
  function reset(): void {
    if (state.progress) stop();
    Object.assign(state, { result: null, error: null });
  }

  function receive(reply: Reply): void {
    state.progress = reply.kind === 'progress' ? reply.progress : null;
    if (reply.kind === 'error') state.error = reply.message;
    if (reply.kind === 'error' && !state.reading) state.neededOptions = true;
    if (reply.kind === 'result') state.result = reply.result;
    if (reply.kind === 'reading') {
      state.reading = reply.reading;
      form.weights = reply.reading.assets.map(() => '');
      // What the user typed stays.
      if (form.more === rivals) form.more = reply.reading.rivals.join(' ');
      rivals = reply.reading.rivals.join(' ');
    }
  }

  function send(message: string, question?: Question): void {
    reset();
    state.progress = { done: 0, total: 0, message };
    worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = () => {
      stop();
      state.error = 'The computation stopped. Reload the page, or try a smaller file or fewer models.';
    };
    worker.postMessage({ files: state.files, options: state.options, question });
  }

  function read(options: ReadOptions): void {
    Object.assign(state, { options, reading: null });
    send('Reading');
  }

  async function open(files: Promise<NamedBytes[]>): Promise<void> {
    reset();
    Object.assign(state, { files: [], reading: null, neededOptions: false });
    try {
      state.files = await files;
    } catch (error) {
      state.error = `The file cannot be opened: ${error instanceof Error ? error.message : error}`;
      return;
    }
    form.start = '';
    read({});
  }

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

  watch(form, () => state.reading && reset(), { flush: 'sync' });
  onUnmounted(stop);
  return { state, form, open, read, run, stop };
}
