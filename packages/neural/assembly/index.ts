// The kernels run inside the memory of TensorFlow.js, so they must not have static data or allocate.
// Addresses are in bytes, and sizes and strides are in floats. Matrices are row-major.
export { adam } from './adam';
export { bernoulli, softplus } from './bernoulli';
export { productOfBits } from './bits';
export { drawdown, drawdownBackward } from './drawdown';
export { clear, copy, leakyRelu, leakyReluBackward, logistic, logisticBackward, multiply, plainLogistic, scale, sum } from './elementwise';
export { divergence, divergenceBackward, draw, drawBackward } from './gaussian';
export { gruGates, gruGatesBackward, plainGruGates } from './gru';
export { addColumnSums, product, transpose } from './matrix';
export { rankOne, rankOneBackward } from './rank-one';
