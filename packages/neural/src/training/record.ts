import type { ModelView } from '@esg/core';
import { type FitSummary, savedNumbers, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { BACKENDS, type Backend } from '../engine/engine.js';
import { countOf, packedSchema, unpack, type WeightSpec } from './weights.js';

/** The result of training, as it is stored in a model's state. */
export interface Trained {
  /** The weights in base 64, as `pack` writes them. */
  readonly weights: string;
  readonly backend: Backend;
  /** The epoch that these weights come from. It is 0 if no epoch improved on the starting weights. */
  readonly bestEpoch: number;
  readonly converged: boolean;
  readonly warmStarted: boolean;
  /** The training loss of each epoch, divided by the number of values in an example. */
  readonly trainingLoss: Float64Array;
  /** The validation loss of each epoch, in the same unit. It is empty without validation. */
  readonly validationLoss: Float64Array;
}

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export function trainedSchema(layout: readonly WeightSpec[]): v.GenericSchema<unknown, Trained> {
  return v.object({
    weights: packedSchema(countOf(layout)),
    backend: v.picklist(BACKENDS),
    bestEpoch: count,
    converged: v.boolean(),
    warmStarted: v.boolean(),
    trainingLoss: savedNumbers({ width: 1 }),
    validationLoss: savedNumbers({ width: 1 }),
  });
}

const unpacked = new WeakMap<Trained, Float32Array>();

/**
 * The weights are decoded only once, because a backtest simulates from the same weights on thousands of days.
 */
export function weightsOf(trained: Trained): Float32Array {
  const weights = unpacked.get(trained) ?? unpack(trained.weights);
  unpacked.set(trained, weights);
  return weights;
}

/**
 * `volatilityRatio` is the generated volatility divided by the real one, for an inverse-volatility portfolio
 * on the training rows.
 */
export function summarizeTraining(trained: Trained, volatilityRatio: number, own: FitSummary): FitSummary {
  const { backend, bestEpoch, converged, warmStarted, trainingLoss, validationLoss } = trained;
  const warnings = [...(own.warningDetails ?? [])];
  if (volatilityRatio < 0.8 || volatilityRatio > 1.25) {
    warnings.push(
      warning(
        'VOLATILITY_MISMATCH',
        `On its own training rows, the model gives a portfolio of the assets ${Math.round(100 * volatilityRatio)}% of its real volatility, ` +
          `so it ${volatilityRatio < 1 ? 'understates' : 'overstates'} risk. Train it for longer or with the default options, or use another model.`,
        'severe',
      ),
    );
  }
  if (!converged)
    warnings.push(
      warning(
        'NOT_CONVERGED',
        'At the last epoch the validation loss was still falling, or annealing had not ended. Raise epochs.',
      ),
    );
  return {
    converged,
    warningDetails: warnings,
    details: {
      backend,
      weights: weightsOf(trained).length,
      epochs: trainingLoss.length,
      bestEpoch,
      warmStarted,
      trainingLoss: trainingLoss[Math.max(0, bestEpoch - 1)],
      ...(validationLoss.length > 0 && bestEpoch > 0 && { validationLoss: validationLoss[bestEpoch - 1] }),
      volatilityRatio,
      ...own.details,
    },
  };
}

export function lossCurves(
  title: string,
  label: string,
  curves: Readonly<Record<string, Float64Array>>,
): ModelView[] {
  const lines = Object.entries(curves)
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => ({ name, values: values.slice() }));
  return lines.length > 0 ? [{ kind: 'curve', title, label, stepLabel: 'Epoch', lines }] : [];
}

export function lossView({ trainingLoss, validationLoss }: Trained): ModelView[] {
  return lossCurves('Loss by epoch', 'Loss per return', {
    training: trainingLoss,
    validation: validationLoss,
  });
}
