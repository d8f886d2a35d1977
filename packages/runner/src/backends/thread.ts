import { runPiece } from '@esg/backtest';
import { EsgError, type FittedModel, type MarketData, type ModelList, resolveModel } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { valueChunk } from '@esg/core/internal';
import { evaluationSubtasks } from '@esg/eval';
import { move } from 'piscina';
import { bytesOf, decodeFitted, decodeMarketData, type Input } from '../tasks/input.js';
import { loadModelModule } from '../tasks/model-module.js';
import { encodePieceResult, type Outcome } from '../tasks/outcome.js';
import { parseTask, type Task } from '../tasks/task.js';
import type { Assignment, Preparation, SubtaskAssignment, SubtaskOutcome } from './pool.js';

let models: ModelList | undefined;
let latest: { readonly hash: string; data?: MarketData; fitted?: FittedModel } | undefined;

/** Handles one message on a thread of the pool. */
export default async function serve(
  assignment: Assignment | SubtaskAssignment | Preparation,
): Promise<Outcome | SubtaskOutcome> {
  try {
    models ??= (await loadModelModule(assignment.models)).models;
    if ('fitted' in assignment) {
      if (assignment.fitted) fittedOf(assignment.fitted, models);
      return { output: null };
    }
    if ('subtask' in assignment) return { output: runSubtask(assignment, models) };
    const task = parseTask(assignment.task);
    const bytes = await perform(task, assignment.input, models);
    // Once a thread has transferred a buffer, V8 slows down its typed arrays. Only paths are large enough for
    // a transfer to be worth that cost.
    return task.kind === 'paths' ? (move(bytes) as Uint8Array) : bytes;
  } catch (error) {
    if (error instanceof EsgError) return { code: error.code, message: error.message };
    throw error;
  }
}

function runSubtask({ subtask, input }: SubtaskAssignment, list: ModelList): unknown {
  const known = [...evaluationSubtasks, ...list.flatMap(({ subtasks = [] }) => subtasks)];
  const found = known.find(({ name }) => name === subtask);
  if (found) return found.run(input as never);
  throw new EsgError(
    'UNKNOWN_MODEL',
    `None of the runner's models has the subtask ${quote(subtask)}. Add the family that is being fitted to its module of models.`,
  );
}

function fittedOf(input: Input, list: ModelList): FittedModel {
  if (latest?.hash !== input.hash) latest = { hash: input.hash };
  latest.fitted ??= decodeFitted(input, list);
  return latest.fitted;
}

async function perform(task: Task, input: Input, list: ModelList): Promise<Uint8Array> {
  if (task.kind !== 'piece') {
    const fitted = fittedOf(input, list);
    return bytesOf(task.kind === 'risk' ? valueChunk(fitted, task) : fitted.simulate(task.options).returns);
  }
  if (latest?.hash !== input.hash) latest = { hash: input.hash };
  latest.data ??= decodeMarketData(input);
  return encodePieceResult(await runPiece(task.piece, latest.data, resolveModel(task.piece.model, list)));
}
