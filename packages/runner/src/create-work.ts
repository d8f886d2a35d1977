import { inProcess, type Job } from '@esg/backtest';
import type { FittedModel, Progress, SimulateOptions } from '@esg/core';
import { planChunks, type RiskPlan, valueChunk } from '@esg/core/internal';
import type { Work } from './backends/backend.js';
import { bytesOf, encodeFitted, encodeMarketData, handOverFitted, type Input } from './tasks/input.js';
import { encodePieceResult } from './tasks/outcome.js';

/** The work of a backtest. `onForecast` receives the progress of each piece that runs on this thread. */
export function backtestWork(
  { data, pieces, models }: Job,
  onForecast: (index: number, done: number) => void,
): Work {
  return {
    count: pieces.length,
    task: (index) => ({ kind: 'piece', piece: pieces[index] }),
    input: once(() => encodeMarketData(data)),
    async perform(index, signal) {
      const onProgress = ({ done }: Progress): void => onForecast(index, done);
      const [result] = await inProcess.run({ data, pieces: [pieces[index]], models }, { signal, onProgress });
      return encodePieceResult(result);
    },
  };
}

export function simulationWork(
  fitted: FittedModel,
  options: SimulateOptions,
): Work & { request(chunk: number): SimulateOptions } {
  const { count, request } = planChunks(fitted, options);
  return {
    count,
    request,
    task: (index) => ({ kind: 'paths', options: request(index) }),
    ...inputsOf(fitted),
    perform: async (index) => bytesOf(fitted.simulate(request(index)).returns),
  };
}

export function riskWork(fitted: FittedModel, { count, chunk }: RiskPlan): Work {
  return {
    count,
    task: (index) => ({ kind: 'risk', ...chunk(index) }),
    ...inputsOf(fitted),
    perform: async (index) => bytesOf(valueChunk(fitted, chunk(index))),
  };
}

function inputsOf(fitted: FittedModel): Pick<Work, 'input' | 'threadInput'> {
  return { input: once(() => encodeFitted(fitted)), threadInput: once(() => handOverFitted(fitted)) };
}

function once(encode: () => Input): () => Input {
  let input: Input | undefined;
  return () => {
    input ??= encode();
    return input;
  };
}
