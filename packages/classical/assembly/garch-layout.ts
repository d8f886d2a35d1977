// The indices in the arrays that `src/margins/compiled-likelihood.ts` shares with the GARCH likelihood kernels.

// The parameters. `terms` starts with the first six, and `gradient` ends with ν and the skew. DELTA is the
// coefficient of the regressor.
export const MU = 0, OMEGA = 1, ALPHA = 2, GAMMA = 3, BETA = 4, DELTA = 5, NU = 6;

// `terms` continues with the first day's variance, and its derivatives with respect to those six parameters.
export const FIRST_VARIANCE = 6, FIRST_DERIVATIVES = 7;

// `shape` describes Hansen's skewed t: nu, lambda, and the constants a and b.
export const SHAPE_NU = 0, SHAPE_LAMBDA = 1, SHAPE_A = 2, SHAPE_B = 3;

// `shape` continues with three pairs of derivatives with respect to (nu, lambda): those of a, of b, and of the log of
// the density's normalising constant.
export const A_DERIVATIVES = 4, B_DERIVATIVES = 6, CONSTANT_DERIVATIVES = 8;
