// A worker's side of the conversation. It is the host of the jobs that a page runs.
import backtest from '@esg/backtest/package.json' with { type: 'json' };
import classical from '@esg/classical/package.json' with { type: 'json' };
import type { MarketData, Warned } from '@esg/core';
import { isAssumption } from '@esg/core/internal';
import core from '@esg/core/package.json' with { type: 'json' };
import evaluation from '@esg/eval/package.json' with { type: 'json' };
import type { NamedBytes } from '@esg/io/browser';
import io from '@esg/io/package.json' with { type: 'json' };
import type { JobRequest } from '@esg/jobs';
import { type Adapter, count, type Jobs, nameOptions, type PerformedBy } from '@esg/jobs/internal';
import jobs from '@esg/jobs/package.json' with { type: 'json' };
import optimize from '@esg/optimize/package.json' with { type: 'json' };
import report from '@esg/report/package.json' with { type: 'json' };
import { asField } from './fields.js';
import type { Book, Description, Reply, Task } from './messages.js';

export const VERSIONS: Readonly<Record<string, string>> = Object.fromEntries(
  [backtest, classical, core, evaluation, io, jobs, optimize, report].map(({ name, version }) => [
    name,
    version,
  ]),
);

/** What a page's jobs share. */
export interface Context {
  /** The part of a request that names the market data and says how they are read. */
  readonly data: JobRequest<'inspect'> & { readonly files: readonly string[] };
  readonly book: Pick<JobRequest<'risk'>, 'positions' | 'base'>;
  readonly host: Adapter;
  /** The text of a file that a job has written. */
  written(path: string): string;
}

interface Service<Request, Reading, Result> {
  describe(context: Context): Promise<Reading>;
  compute(request: Request, context: Context): Promise<Result>;
}

export function serve<Request, Reading, Result>(service: Service<Request, Reading, Result>): void {
  const reply = (message: Reply<Reading, Result>): void => postMessage(message);
  addEventListener('message', async ({ data: task }: MessageEvent<Task<Request>>) => {
    const context = contextOf(task, ({ stage, done, total, message }) =>
      reply({
        kind: 'progress',
        progress: { done, total, message: message ? `${stage}: ${message}` : stage },
      }),
    );
    try {
      reply(
        task.request
          ? { kind: 'result', result: await service.compute(task.request, context) }
          : { kind: 'reading', reading: await service.describe(context) },
      );
    } catch (error) {
      reply({ kind: 'error', message: inFields(error instanceof Error ? error.message : String(error)) });
    }
  });
}

function contextOf({ files, options, book }: Task<unknown>, onProgress: Adapter['onProgress']): Context {
  const store = new Map<string, Uint8Array>();
  function pathOf({ name, bytes }: NamedBytes): string {
    // Files from two folders may have one name.
    const path = store.has(name) ? `${store.size + 1}/${name}` : name;
    store.set(path, bytes);
    return path;
  }
  function curves(quote: Book['curves'][number]['quote']): string[] | undefined {
    const chosen = book.curves.filter((curve) => curve.quote === quote);
    return chosen.length > 0
      ? chosen.map(({ currency, file }) => `${currency ? `${currency}=` : ''}${pathOf(file)}`)
      : undefined;
  }
  return {
    data: {
      ...options,
      files: files.map(pathOf),
      parCurve: curves('par'),
      zeroCurve: curves('zero'),
      realCurve: curves('real'),
    },
    book: { positions: book.positions && pathOf(book.positions), base: book.base },
    host: {
      readFile: (path) => store.get(path) as Uint8Array,
      writeFile: (path, bytes) => store.set(path, bytes),
      onProgress,
      nameOption: asField,
      runInfo: () => ({ versions: VERSIONS }),
    },
    written: (path) => new TextDecoder().decode(store.get(path)),
  };
}

export function inFields(message: string): string {
  return nameOptions(message, asField);
}

/** The messages of all but the harmless warnings, as the command shows them. */
export function seriousWarnings(...results: readonly Pick<Warned, 'warningDetails'>[]): string[] {
  const all = results.flatMap(({ warningDetails }) => warningDetails);
  return all
    .filter((warning) => warning.severity !== 'info' || isAssumption(warning))
    .map(({ message }) => inFields(message));
}

/** `inspect` has no market data when it is given positions alone. */
export function marketDataOf({
  details: { data },
}: Pick<PerformedBy<Jobs['inspect']>, 'details'>): MarketData {
  if (data) return data;
  throw new Error('Choose a file of prices too.');
}

export function describeData(
  read: Pick<PerformedBy<Jobs['inspect']>, 'details' | 'warningDetails'>,
): Description {
  const { rows, frequency, dates } = marketDataOf(read);
  return {
    span: `${count(rows)} ${frequency} returns${dates ? `, ${dates[0]} to ${dates.at(-1)}` : ''}`,
    decisions: read.details.decisions.map(inFields),
    warnings: seriousWarnings(read),
  };
}
