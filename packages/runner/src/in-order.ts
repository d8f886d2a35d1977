import { throwIfAborted } from '@esg/core/internal';

/**
 * Yields `start(0)`, `start(1)` and so on, with at most `ahead()` of them started and not yet yielded. The first
 * failure in time ends it, as does the signal: neither waits for an earlier task, which may take an hour.
 */
export async function* inOrder<Result>(
  count: number,
  start: (index: number) => Promise<Result>,
  ahead: () => number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Result> {
  const finished = new Map<number, Result>();
  let failure: { readonly error: unknown } | undefined;
  // Not Promise.race: a race against a promise that never settles keeps every winner in memory.
  let wake = (): void => {};
  const onAbort = (): void => wake();
  signal?.addEventListener('abort', onAbort);
  try {
    for (let next = 0, started = 0; next < count; ) {
      throwIfAborted(signal);
      if (failure) throw failure.error;
      while (started < Math.min(count, next + ahead())) {
        const index = started++;
        start(index)
          .then(
            (result) => finished.set(index, result),
            (error: unknown) => {
              failure ??= { error };
            },
          )
          .then(() => wake());
      }
      if (finished.has(next)) {
        yield finished.get(next) as Result;
        finished.delete(next++);
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
