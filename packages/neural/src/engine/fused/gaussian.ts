import { cleared, floats, type Heap, like, type Matrix, type Pass, scalar } from '../heap.js';
import { LEAST_LOG_VARIANCE, type RankOneGaussian } from '../operations.js';

export function draw(heap: Heap, law: Matrix, noise: Matrix): Pass {
  const value = like(heap, noise);
  const given = [noise.rows, noise.columns, law.at, noise.at];
  heap.kernels.draw(...given, value.at);
  return {
    value,
    backward(dValue, gradientOf) {
      const dLaw = cleared(heap, gradientOf(law));
      if (dLaw) heap.kernels.drawBackward(...given, dValue.at, dLaw.at);
    },
  };
}

export function divergence(heap: Heap, q: Matrix, p: Matrix): Pass {
  const given = [q.rows, q.columns / 2, q.at, p.at];
  return {
    value: scalar(heap, heap.kernels.divergence(...given)),
    backward(dValue, gradientOf) {
      const gradients = [q, p].map((law) => (gradientOf(law) ?? like(heap, law)).at);
      heap.kernels.divergenceBackward(...given, floats(heap, dValue)[0], ...gradients);
    },
  };
}

export function rankOneLoss(
  heap: Heap,
  x: Matrix,
  { mean, logVariance, loading }: RankOneGaussian<Matrix>,
): Pass {
  const parts = [mean, logVariance, loading];
  const kept = [like(heap, x).at, heap.allocate(x.rows, 2).at];
  const given = [x.rows, x.columns, x.at, ...parts.map(({ at }) => at), LEAST_LOG_VARIANCE, ...kept];
  return {
    value: scalar(heap, heap.kernels.rankOne(...given)),
    backward(dValue, gradientOf) {
      const gradients = parts.map((part) => (gradientOf(part) ?? like(heap, part)).at);
      heap.kernels.rankOneBackward(...given, floats(heap, dValue)[0], ...gradients);
    },
  };
}
