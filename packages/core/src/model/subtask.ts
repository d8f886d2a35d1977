// Parts of a fit or an evaluation that do not depend on each other, and so can run on several threads.

/** A pure function whose input and output `structuredClone` can copy. Another thread finds it by its name. */
export interface Subtask<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

/** Where subtasks run, such as a runner of `@esg/runner`. It never changes a result. */
export interface SubtaskExecutor {
  /**
   * The number of threads, including the caller's, that a fit may use for work that is not a subtask. Default
   * 1.
   */
  readonly threads?: number;
  /** The outputs for `inputOf(0)`, `inputOf(1)` and so on, in order. Only a few inputs are held at a time. */
  map<Input, Output>(
    subtask: Subtask<Input, Output>,
    count: number,
    inputOf: (index: number) => Input,
  ): AsyncIterable<Output> | Iterable<Output>;
}

/** Runs each subtask on the caller's thread, when its output is asked for. */
export const inTurn: SubtaskExecutor = {
  *map(subtask, count, inputOf) {
    for (let index = 0; index < count; index++) yield subtask.run(inputOf(index));
  },
};
