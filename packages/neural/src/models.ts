import type { ModelList } from '@esg/core';
import * as families from './families.js';

/** All neural models. Importing them does not load TensorFlow.js, which is loaded by the first fit. */
export const neuralModels: ModelList = Object.values(families);
