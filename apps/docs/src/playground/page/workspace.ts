// The work of one page: its files, its typed text and its result. It outlives the page's components, so that it is
// still there when the user comes back from another page.
import type { Progress } from '@esg/core';
import { type InjectionKey, inject, reactive, type ShallowReactive, shallowReactive } from 'vue';
import { READING_FIELDS } from '../form/common-fields.js';
import { type Fields, Form, type Texts } from '../form/form.js';
import { sourceOf } from '../form/source.js';
import type { Block, InputFile, Reading, Source } from '../messages.js';
import { fetchSample, type Sample } from './samples.js';
import { keepWork, keptWork } from './tab-storage.js';
import { createWorkerClient } from './worker-client.js';

export interface Page<Table extends Fields, Offer> {
  readonly name: string;
  readonly fields: Table;
  readonly samples: readonly Sample[];
  /** It is set for a page that has something to offer before any file is given. */
  readonly needsNoFile?: true;
  createWorker(): Worker;
  /** The usual texts for these files. They never replace what the user has typed. */
  suggest?(offer: Offer): Texts;
  /** `action` is the value of the button that was pressed, and is empty for the main one. */
  requestOf(form: Form<Table>, offer: Offer, action: string): object;
}

interface State<Offer> {
  files: readonly InputFile[];
  sample: Sample | null;
  reading: Reading<Offer> | null;
  /** What is wrong with each field, by its identifier. */
  problems: Texts;
  /** The number of times that a run was refused for such problems. */
  refusals: number;
  progress: Progress | null;
  isRunning: boolean;
  /** Why the last run failed. */
  error: string | null;
  result: readonly Block[] | null;
  /** The width of the charts, in pixels. */
  width: number;
}

export interface Workspace<Offer = unknown> {
  readonly page: Pick<Page<Fields, Offer>, 'fields' | 'samples'>;
  readonly state: ShallowReactive<State<Offer>>;
  readonly typed: Readonly<Texts>;
  type(id: string, text: string): void;
  /** Checks a field whose editing has ended, and reads the files again if the field says how to read them. */
  commit(key: string, name?: string): void;
  /** Reads the files, unless they were last read in the same way. */
  refresh(): Promise<void>;
  add(role: InputFile['role'], files: readonly File[]): Promise<void>;
  remove(file: InputFile): void;
  trySample(sample: Sample): Promise<void>;
  run(action?: string): Promise<void>;
  stop(): void;
}

export const WORKSPACE: InjectionKey<Workspace> = Symbol('workspace');
export const useWorkspace = (): Workspace => inject(WORKSPACE) as Workspace;

const opened = new Map<string, Workspace>();

export function workspaceOf<Table extends Fields, Offer>(page: Page<Table, Offer>): Workspace<Offer> {
  if (!opened.has(page.name)) opened.set(page.name, createWorkspace(page));
  return opened.get(page.name) as Workspace<Offer>;
}

const keyOf = (id: string): string => id.split(':')[0];
const TOO_LARGE =
  'The files were too large to keep while you were away. Add them again: what you typed is kept.';

function createWorkspace<Table extends Fields, Offer>(page: Page<Table, Offer>): Workspace<Offer> {
  const { fields } = page;
  const initial = Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [key, field.initial ?? '']),
  );
  const kept = keptWork(page.name);
  const typed = reactive<Texts>({ ...initial, ...kept?.typed });
  let suggested = kept?.suggested ?? {};
  const state = shallowReactive<State<Offer>>({
    files: kept?.files ?? [],
    sample: page.samples.find(({ label }) => label === kept?.sample) ?? null,
    reading: null,
    problems: {},
    refusals: 0,
    progress: null,
    isRunning: false,
    error: kept && !kept.files ? TOO_LARGE : null,
    result: kept?.result ?? null,
    width: 0,
  });
  const worker = createWorkerClient<Offer>(page.createWorker, (progress) => {
    state.progress = progress;
  });
  let lastRead: { files: Source['files']; settings: string; done: Promise<void> } | undefined;

  /** No result outlives the files or the settings that it came from. */
  function withdrawResult(): void {
    if (state.isRunning) worker.stop();
    Object.assign(state, { result: null, error: null });
  }

  function showProblems(problems: Texts): boolean {
    if (Object.keys(problems).length === 0) return false;
    Object.assign(state, { problems, refusals: state.refusals + 1 });
    return true;
  }

  function refresh(): Promise<void> {
    const form = new Form<Fields>(fields, typed);
    const source = sourceOf(form, fields, state.files);
    const settings = JSON.stringify([source.options, source.curves, form.problems]);
    if (lastRead?.files !== source.files || lastRead.settings !== settings)
      lastRead = { files: source.files, settings, done: read(source, form.problems) };
    return lastRead.done;
  }

  async function read(source: Source, problems: Texts): Promise<void> {
    if (showProblems(problems) || (source.files.length === 0 && !page.needsNoFile)) {
      worker.stop();
      state.reading = null;
      return;
    }
    const reply = await worker.ask({ ...source, width: state.width });
    if (reply?.kind === 'error')
      state.reading = { blocks: [], decisions: [], offer: null, refusal: reply.message };
    if (reply?.kind !== 'reading') return;
    state.reading = reply.reading;
    if (reply.reading.offer && page.suggest) suggest(page.suggest(reply.reading.offer));
  }

  /** The fields of one key, such as an allocation, are replaced together or not at all. */
  function suggest(texts: Texts): void {
    for (const key of new Set(Object.keys(texts).map(keyOf))) {
      const ids = Object.keys({ ...typed, ...texts }).filter((id) => keyOf(id) === key);
      if (ids.some((id) => (typed[id] ?? '') !== (suggested[id] ?? ''))) continue;
      for (const id of ids) typed[id] = texts[id] ?? '';
      suggested = { ...suggested, ...Object.fromEntries(ids.map((id) => [id, typed[id]])) };
    }
  }

  function setFiles(files: readonly InputFile[], sample: Sample | null): void {
    withdrawResult();
    const prices = state.files.filter(({ role }) => role === 'prices');
    // The reading options describe the files that they were typed for, and could misread others.
    if (prices.length > 0 && !prices.some((old) => files.some(({ name }) => name === old.name)))
      for (const key of Object.keys(READING_FIELDS)) typed[key] = '';
    if (sample !== state.sample)
      for (const [id, text] of Object.entries(state.sample?.typed ?? {}))
        if (typed[id] === text) typed[id] = initial[id] ?? '';
    Object.assign(state, { files, sample, problems: {} });
  }

  async function load(loading: Promise<InputFile[]>): Promise<InputFile[] | null> {
    try {
      return await loading;
    } catch (error) {
      withdrawResult();
      state.error = `The file cannot be opened. ${error instanceof Error ? error.message : error}`;
      return null;
    }
  }

  async function run(action = ''): Promise<void> {
    withdrawResult();
    // The form may change again while the files are being read.
    let reading: Promise<void>;
    do {
      reading = refresh();
      await reading;
    } while (reading !== refresh());
    if (!state.reading?.offer || state.isRunning) return;
    const form = new Form(fields, typed);
    const request = page.requestOf(form, state.reading.offer, action);
    if (showProblems(form.problems)) return;
    Object.assign(state, { problems: {}, isRunning: true });
    const source = sourceOf(new Form<Fields>(fields, typed), fields, state.files);
    const reply = await worker.ask({ ...source, request, width: state.width });
    state.isRunning = false;
    if (reply?.kind === 'result') state.result = reply.blocks;
    if (reply?.kind === 'error') state.error = reply.message;
  }

  addEventListener('pagehide', () => {
    const { files, result, sample } = state;
    keepWork(page.name, { typed, suggested, files, result, sample: sample?.label ?? null });
  });
  refresh();
  return {
    page,
    state,
    typed,
    refresh,
    run,
    stop: worker.stop,
    type(id, text) {
      withdrawResult();
      typed[id] = text;
      // A problem that depends on several fields may be solved by this one, so it is dropped until the next run.
      const form = new Form<Fields>(fields, typed);
      for (const other of Object.keys(state.problems))
        if (other !== id) form.optional(keyOf(other), other.split(/:(.*)/s)[1]);
      state.problems = form.problems;
    },
    commit(key, name) {
      const form = new Form(fields, typed);
      form.optional(key, name);
      state.problems = { ...state.problems, ...form.problems };
      refresh();
    },
    async add(role, chosen) {
      const read = async (file: File): Promise<InputFile> => ({
        name: file.name,
        role,
        bytes: new Uint8Array(await file.arrayBuffer()),
      });
      const added = await load(Promise.all(chosen.map(read)));
      if (!added) return;
      const isSingle = role === 'positions' || role === 'benchmark';
      if (isSingle && added.length > 1) {
        state.error = `Only one file of positions can be used here, and ${added.length} were given. Add one.`;
        return;
      }
      const isReplaced = (old: InputFile): boolean =>
        old.role === role && (isSingle || added.some(({ name }) => name === old.name));
      // The user's own prices or positions end a sample, so that made-up data are not mixed with real ones.
      const sample = role === 'prices' || role === 'positions' ? null : state.sample;
      const own = state.files.filter(({ name }) => sample || !Object.hasOwn(state.sample?.files ?? {}, name));
      setFiles([...own.filter((old) => !isReplaced(old)), ...added], sample);
      await refresh();
    },
    remove(file) {
      const rest = state.files.filter((other) => other !== file);
      setFiles(rest, rest.length > 0 ? state.sample : null);
      refresh();
    },
    async trySample(sample) {
      const files = await load(fetchSample(sample));
      if (!files) return;
      setFiles(files, sample);
      Object.assign(typed, sample.typed);
      await run();
    },
  };
}
