import { createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import type { ModelList } from '@esg/core';

const members = [...classicalModels, ...(await import('@esg/neural')).neuralModels];

/** Threads and workers import this module to find the model that a piece of work names. */
export const models: ModelList = [createEnsemble(members), ...members];
