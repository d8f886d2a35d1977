import type { CheckpointStore, ModelList } from '@esg/core';
import type { FileOptions, NamedBytes, ScenarioFormat, ScenarioSource, ValueKind } from '@esg/io/browser';
import type { Runner } from '@esg/runner';
import type { Execution } from '../request/execution.js';

/** Where a job's files are: on the disk, or with the host. */
export interface Files {
  read(path: string, limits: Pick<FileOptions, 'maxFileMb'>): Promise<NamedBytes>;
  write(path: string, text: string | Iterable<string>): Promise<void>;
  writeScenarios(
    path: string,
    scenarios: ScenarioSource,
    how: { output: ValueKind; format: ScenarioFormat },
  ): Promise<void>;
  /** Refuses an output that cannot be written, or that would replace another file of the run. */
  checkOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void>;
  /** Refuses scenarios for which there is no room. */
  requireRoom?(path: string, format: string, rows: number, factors: number): Promise<void>;
  /** Makes a folder for outputs, and gives the whole paths of `names` in it. */
  inFolder(folder: string, names: readonly string[]): Promise<string[]>;
  /** Whether a file with different content exists at that path. */
  holdsOther?(path: string, text: string): Promise<boolean>;
  checkpoints?(folder: string): CheckpointStore;
}

/** What differs between Node and a browser. The package's `#platform` import picks one. */
export interface Platform {
  readonly disk?: Files;
  neuralModels?(): Promise<ModelList>;
  createRunner?(execution: Execution, onNotice: (message: string) => void): Promise<Runner>;
  serveQueue?(
    queue: string,
    execution: Execution,
    signal: AbortSignal | undefined,
    onNotice: (message: string) => void,
  ): Promise<void>;
  /** The real index that comes with the package. */
  shippedIndex(): Promise<NamedBytes>;
  /** Null where the platform has no digests. */
  sha256(bytes: Uint8Array): Promise<string | null>;
  versions(): Record<string, string>;
}
