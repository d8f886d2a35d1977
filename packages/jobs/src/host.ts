import type { ModelList, Progress, Warning } from '@esg/core';
import type { Runner } from '@esg/runner';

/** How far one stage of a job has come. A stage is announced with `done` and `total` both 0. */
export interface JobProgress extends Progress {
  /** What is being done, such as `Reading` or `Backtesting`. */
  readonly stage: string;
}

/** What a job gets from the program that runs it. In Node all of it is optional; a browser must give `readFile`. */
export interface Host {
  /**
   * The content of a file that the request names. Default in Node: the file system. A host that gives this keeps the
   * job away from the disk and the network, so a request with `queue`, `resume` or `checkpoint` is refused.
   */
  readFile?(path: string): Uint8Array | string | Promise<Uint8Array | string>;
  /**
   * Receives each file that the request asks for, such as `report`. Default in Node, without `readFile`: the
   * file system.
   */
  writeFile?(path: string, bytes: Uint8Array): unknown;
  /**
   * The model families that a request may name, in addition to `ensemble`. Default: the classical ones, and
   * in Node the neural ones too.
   */
  readonly models?: ModelList;
  /** Where long work runs. Default in Node, without `models`: the threads or the queue that the request asks for. */
  readonly executor?: Runner;
  /** Ends the job with an `ABORTED` error. */
  readonly signal?: AbortSignal;
  onProgress?(progress: JobProgress): void;
  /** Called with each warning when it is raised. The result lists the warnings too. */
  onWarning?(warning: Warning): void;
  /**
   * Called with each notice that the command would write to standard error, such as which files were written.
   */
  onNotice?(message: string): void;
}
