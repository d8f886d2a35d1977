import type { Progress } from '@esg/core';

const REPORT_INTERVAL_MILLISECONDS = 100;

/**
 * Returns a function that describes the progress after a step. It gives a report at the end of each epoch,
 * and up to ten times a second within an epoch. The estimate of the remaining time assumes no early stopping.
 */
export function createReporter(
  firstStep: number,
  epochs: number,
  stepsPerEpoch: number,
): (step: number, loss: number, validationLoss: number | undefined) => Progress | null {
  const total = epochs * stepsPerEpoch;
  const began = performance.now();
  let lastReport = began;
  return (step, loss, validationLoss) => {
    const now = performance.now();
    if (step % stepsPerEpoch !== 0 && now - lastReport < REPORT_INTERVAL_MILLISECONDS) return null;
    lastReport = now;
    const seconds = Math.ceil(((now - began) * (total - step)) / (step - firstStep) / 1000);
    const parts = [
      `epoch ${Math.ceil(step / stepsPerEpoch)} of ${epochs}`,
      `loss ${loss.toPrecision(4)}`,
      ...(validationLoss === undefined ? [] : [`validation ${validationLoss.toPrecision(4)}`]),
      `up to ${seconds < 120 ? `${seconds} s` : `${Math.ceil(seconds / 60)} min`} left`,
    ];
    return { done: step, total, message: parts.join(', ') };
  };
}
