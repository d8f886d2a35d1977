// The worker of a page. It is the host of the jobs that the page runs.
import backtest from '@esg/backtest/package.json' with { type: 'json' };
import classical from '@esg/classical/package.json' with { type: 'json' };
import type { Warned } from '@esg/core';
import { isAssumption } from '@esg/core/internal';
import core from '@esg/core/package.json' with { type: 'json' };
import evaluation from '@esg/eval/package.json' with { type: 'json' };
import io from '@esg/io/package.json' with { type: 'json' };
import type { JobRequest } from '@esg/jobs';
import type { Adapter } from '@esg/jobs/internal';
import jobs from '@esg/jobs/package.json' with { type: 'json' };
import optimize from '@esg/optimize/package.json' with { type: 'json' };
import report from '@esg/report/package.json' with { type: 'json' };
import type { Fields } from '../form/form.js';
import type { Block, Curve, InputFile, Note, Reading, Reply, Task } from '../messages.js';
import { fractionsInPercent, sharesInPercent, wordingFor } from './wording.js';

export const VERSIONS: Readonly<Record<string, string>> = Object.fromEntries(
  [backtest, classical, core, evaluation, io, jobs, optimize, report].map(({ name, version }) => [
    name,
    version,
  ]),
);

/** What the jobs of one task share. */
export interface Context {
  /** The part of a request that names the market data and says how they are read. */
  readonly data: Omit<JobRequest<'inspect'>, keyof Context['book']> & { readonly files: readonly string[] };
  /** The part that names the positions. It is empty without them. */
  readonly book: { readonly positions?: string; readonly base?: string; readonly proxy?: string };
  readonly benchmarkFile?: string;
  readonly task: Task<unknown>;
  readonly host: Adapter;
  inPageTerms(message: string): string;
  /** An error's message, in the page's terms. */
  explain(error: unknown): string;
  /** The warnings that the command would print, in the page's terms, each once. */
  notesOf(...outcomes: readonly Pick<Warned, 'warningDetails'>[]): Note[];
  /** A button that saves a file that a job has written. */
  download(label: string, name: string): Block;
}

interface Service<Request, Offer> {
  readonly fields: Fields;
  read(context: Context): Promise<Reading<Offer>>;
  compute(request: Request, context: Context): Promise<Block[]>;
}

export function serve<Request, Offer>(service: Service<Request, Offer>): void {
  const reply = (message: Reply<Offer>): void => postMessage(message);
  addEventListener('message', async ({ data: task }: MessageEvent<Task<Request>>) => {
    const context = contextOf(task, service.fields, ({ stage, done, total, message }) =>
      reply({
        kind: 'progress',
        progress: { done, total, message: message ? `${stage}: ${message}` : stage },
      }),
    );
    try {
      reply(
        task.request
          ? { kind: 'result', blocks: await service.compute(task.request, context) }
          : { kind: 'reading', reading: await service.read(context) },
      );
    } catch (error) {
      reply({ kind: 'error', message: context.explain(error) });
    }
  });
}

function contextOf(task: Task<unknown>, fields: Fields, onProgress: Adapter['onProgress']): Context {
  const { nameOption, inPageTerms } = wordingFor(fields);
  const store = new Map<string, Uint8Array>();
  function pathsOf(role: InputFile['role'], only?: string): string[] {
    return task.files
      .filter((file) => file.role === role && (only ?? file.name) === file.name)
      .map(({ name, bytes }) => {
        // Files of two roles may have the same name.
        const path = store.has(name) ? `${role}/${name}` : name;
        store.set(path, bytes);
        return path;
      });
  }
  function curves(quote: Curve['quote']): string[] | undefined {
    const chosen = task.curves.filter((curve) => curve.quote === quote);
    return chosen.length > 0
      ? chosen.map(({ currency, file }) => `${currency ? `${currency}=` : ''}${pathsOf('curve', file)[0]}`)
      : undefined;
  }
  const { base, proxy, ...options } = task.options;
  return {
    data: {
      ...options,
      files: pathsOf('prices'),
      parCurve: curves('par'),
      zeroCurve: curves('zero'),
      realCurve: curves('real'),
    },
    book: { positions: pathsOf('positions')[0], base, proxy } as Context['book'],
    benchmarkFile: pathsOf('benchmark')[0],
    task,
    host: {
      readFile: (path) => store.get(path) as Uint8Array,
      writeFile: (path, bytes) => store.set(path, bytes),
      onProgress,
      nameOption,
      runInfo: () => ({ versions: VERSIONS }),
    },
    inPageTerms,
    explain(error) {
      if (!(error instanceof Error)) return String(error);
      const message = inPageTerms(error.message);
      // The optimiser's ConstraintConflict is known by its field, so that the other pages need not load that package.
      return 'conflicts' in error ? sharesInPercent(message) : message;
    },
    notesOf(...outcomes) {
      const notes = outcomes
        .flatMap(({ warningDetails }) => warningDetails)
        .filter((warning) => warning.severity !== 'info' || isAssumption(warning))
        .map(({ code, severity, message }) => ({
          severity,
          message: fractionsInPercent(code, inPageTerms(message)),
        }));
      return [...new Map(notes.map((note) => [note.message, note])).values()];
    },
    download: (label, name) => ({
      kind: 'download',
      label,
      name,
      text: new TextDecoder().decode(store.get(name)),
    }),
  };
}
