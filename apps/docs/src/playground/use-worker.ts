// A page's side of the conversation.
import type { Progress } from '@esg/core';
import type { NamedBytes } from '@esg/io/browser';
import { onUnmounted, type ShallowReactive, shallowReactive, watch } from 'vue';
import type { Book, ReadOptions, Reply, Source, Task } from './messages.js';

/** A chart's frame takes this many pixels of the page's width. */
const CHART_PADDING = 26;

interface State<Reading, Result> {
  files: Source['files'];
  options: ReadOptions;
  book: Book;
  /** Counts the choices of files. Each starts with the reader's default options. */
  opened: number;
  /** Whether these files have been refused, so that the reader's options should be in view. */
  wasRefused: boolean;
  reading: Reading | null;
  result: Result | null;
  /** Null while nothing runs. */
  progress: Progress | null;
  error: string | null;
}

export interface Conversation<Reading, Result> {
  readonly state: ShallowReactive<State<Reading, Result>>;
  open(files: Promise<NamedBytes[]>): Promise<void>;
  read(options: ReadOptions): void;
  setBook(book: Promise<Book>): Promise<void>;
  stop(): void;
}

interface Page<Reading> {
  /** Any change to it withdraws the result. */
  readonly form: object;
  createWorker(): Worker;
  onReading?(reading: Reading): void;
}

export function readFiles(files: Iterable<File>): Promise<NamedBytes[]> {
  return Promise.all(
    Array.from(files, async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export function chartWidth(root: HTMLElement | null): number {
  return Math.max(200, (root?.clientWidth ?? 0) - CHART_PADDING);
}

export function useWorker<Request, Reading, Result>(
  page: Page<Reading>,
): Conversation<Reading, Result> & { send(message: string, request: Request): void } {
  const state = shallowReactive<State<Reading, Result>>({
    files: [],
    options: {},
    book: { curves: [] },
    opened: 0,
    wasRefused: false,
    reading: null,
    result: null,
    progress: null,
    error: null,
  });
  let worker: Worker | undefined;

  /** A computation does not yield to messages, so the only way to stop one is to end its worker. */
  function stop(): void {
    worker?.terminate();
    worker = undefined;
    state.progress = null;
  }

  /** No result outlives the files or the settings that it came from. */
  function reset(): void {
    if (state.progress) stop();
    Object.assign(state, { result: null, error: null });
  }

  function receive(reply: Reply<Reading, Result>): void {
    state.progress = reply.kind === 'progress' ? reply.progress : null;
    if (reply.kind === 'error')
      Object.assign(state, { error: reply.message, wasRefused: state.wasRefused || !state.reading });
    if (reply.kind === 'result') state.result = reply.result;
    if (reply.kind !== 'reading') return;
    page.onReading?.(reply.reading);
    state.reading = reply.reading;
  }

  function send(message: string, request?: Request): void {
    reset();
    state.progress = { done: 0, total: 0, message };
    worker ??= page.createWorker();
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = () => {
      stop();
      state.error = 'The computation stopped. Reload the page, or try a smaller file.';
    };
    const { files, options, book } = state;
    worker.postMessage({ files, options, book, request } satisfies Task<Request>);
  }

  function read(options: ReadOptions): void {
    Object.assign(state, { options, reading: null });
    send('Reading');
  }

  /** Takes in a change of the files once their bytes have arrived, and reads them all again. */
  async function load(change: Promise<Partial<State<Reading, Result>>>): Promise<void> {
    reset();
    state.reading = null;
    try {
      Object.assign(state, await change);
    } catch (error) {
      state.error = `The file cannot be opened: ${error instanceof Error ? error.message : error}`;
      return;
    }
    read(state.options);
  }

  watch(page.form, () => state.reading && reset(), { flush: 'sync' });
  onUnmounted(stop);
  return {
    state,
    open: (chosen) =>
      load(chosen.then((files) => ({ files, options: {}, opened: state.opened + 1, wasRefused: false }))),
    setBook: (chosen) => load(chosen.then((book) => ({ book }))),
    read,
    send,
    stop,
  };
}
