import { EsgError, type Progress } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { createCheckpoint } from '@esg/core/internal';
import type { Executor, PieceResult } from './piece.js';
import { runPiece } from './run-piece.js';

/** Runs the pieces one after another on the caller's thread. */
export const inProcess: Executor = {
  async run({ data, pieces, models }, { signal, onProgress }) {
    const byJson = new Map(models.map((model) => [JSON.stringify(model), model]));
    const total = pieces.reduce((sum, piece) => sum + piece.forecastRows.length, 0);
    // A short piece never reaches its own pause, so the event loop also gets a turn between pieces.
    const betweenPieces = createCheckpoint({ signal });
    const results: PieceResult[] = [];
    let finished = 0;
    const report = ({ done, message }: Progress): void =>
      onProgress?.({ done: finished + done, total, message });
    for (const piece of pieces) {
      const model = byJson.get(JSON.stringify(piece.model));
      if (!model) throw new EsgError('UNKNOWN_MODEL', `The job lacks its model ${quote(piece.model.name)}.`);
      await betweenPieces({ done: finished, total });
      results.push(await runPiece(piece, data, model, { signal, onProgress: report }));
      finished += piece.forecastRows.length;
    }
    return results;
  },
};
