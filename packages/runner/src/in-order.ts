import { throwIfAborted } from '@esg/core/internal';

/**
 * Yields the results of `start(0)`, `start(1)` and so on, in order. At most `ahead()` tasks are started but
 * not yet yielded. A failure of any task, or the signal, ends it immediately. It does not wait for earlier
 * tasks, which may take an hour.
 */
export async function* inOrder<Result>(
  count: number,
  start: (index: number) => Promise<Result>,
  ahead: () => number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Result> {
  const finished = new Map<number, Result>();
  let failure: { readonly error: unknown } | undefined;
  // Promise.race is avoided, because a race against a promise that never settles keeps every result in
  // memory.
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
