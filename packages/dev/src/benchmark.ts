/**
 * The median time of `runs` calls. The first `warmUps` calls are not timed, because V8 is still compiling the
 * code.
 */
export async function medianMilliseconds(work: () => unknown, runs = 15, warmUps = 5): Promise<number> {
  const times: number[] = [];
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    await work();
    if (run >= 0) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}
