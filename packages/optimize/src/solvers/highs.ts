// The few calls of HiGHS that the solvers share.
import { EsgError } from '@esg/core';
import type { Highs, InitOptions, Model, SparseMatrix } from 'highs';

export type { Highs, Model };

/** A row or a column of a program. Its entries are at `indices`, or by default at 0, 1, 2 and so on. */
export interface Line {
  readonly lower: number;
  readonly upper: number;
  readonly cost?: number;
  readonly values?: ArrayLike<number>;
  readonly indices?: ArrayLike<number>;
}

export async function loadHighs(options: InitOptions): Promise<Highs> {
  // The package declares its types as CommonJS, but its ES module has the loader as its default export.
  const load = (await import('highs')).default as unknown as (options: InitOptions) => Promise<Highs>;
  return load(options);
}

/** The programs are small, dense and scaled, so presolve finds nothing and tight tolerances are safe. */
export function withProgram<Result>(highs: Highs, work: (program: Model) => Result): Result {
  const program = highs.createModel();
  try {
    program.options.set({
      output_flag: false,
      presolve: 'off',
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
    });
    return work(program);
  } finally {
    program.dispose();
  }
}

export function addColumns(program: Model, lines: readonly Line[]): void {
  if (lines.length === 0) return;
  program.addCols({
    ...boundsOf(lines),
    cost: Float64Array.from(lines, ({ cost = 0 }) => cost),
    matrix: {
      ...packed(lines),
      format: 'csc',
      numCols: lines.length,
      numRows: program.getDimensions().numRows,
    },
  });
}

export function addRows(program: Model, lines: readonly Line[]): void {
  if (lines.length === 0) return;
  program.addRows({
    ...boundsOf(lines),
    matrix: {
      ...packed(lines),
      format: 'csr',
      numRows: lines.length,
      numCols: program.getDimensions().numCols,
    },
  });
}

function boundsOf(lines: readonly Line[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from(lines, ({ lower }) => lower),
    upper: Float64Array.from(lines, ({ upper }) => upper),
  };
}

function packed(lines: readonly Line[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const capacity = lines.reduce((count, { values = [] }) => count + values.length, 0);
  const [starts, indices, values] = [
    new Int32Array(lines.length + 1),
    new Int32Array(capacity),
    new Float64Array(capacity),
  ];
  let count = 0;
  for (const [at, { values: own = [], indices: places }] of lines.entries()) {
    for (let i = 0; i < own.length; i++) {
      if (own[i] === 0) continue;
      indices[count] = places ? places[i] : i;
      values[count++] = own[i];
    }
    starts[at + 1] = count;
  }
  return { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

export function isSolved(highs: Highs, program: Model): boolean {
  program.run();
  return program.getModelStatus() === highs.constants.modelStatus.optimal;
}

/** Solves a program that is known to have an optimum, and throws if that fails. */
export function solve(highs: Highs, program: Model): void {
  if (isSolved(highs, program)) return;
  // A warm start can stall on a basis that is nearly singular.
  program.clearSolver();
  if (!isSolved(highs, program)) throw solverFailure(`HiGHS ended with status ${program.getModelStatus()}`);
}

export function solverFailure(cause: string): EsgError {
  return new EsgError(
    'NUMERICAL_FAILURE',
    `The optimiser found no answer: ${cause}. Leave out assets that repeat others, or loosen limits that only just hold.`,
  );
}
