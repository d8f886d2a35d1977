// The inner loops of the classical models, in AssemblyScript. Arrays are passed as addresses, and hold
// doubles. Each kernel has an equivalent in plain TypeScript, next to its caller in `src`.
export { correlationPass } from './correlation';
export { drawElliptical, mixOwnShocks, startStreams } from './correlated-paths';
export { egarchGradient } from './egarch-gradient';
export { columnVariances, runEwma } from './ewma';
export { garchPass } from './garch';
export { garchGradient } from './garch-gradient';
export { drawInnovations, driveFirstOrder } from './garch-paths';
export { steeredGrowth, weightedGrowth } from './growth';
export { addPanelProducts, addWeightedGram, choleskyInPlace, lowerProduct } from './matrix';
export { multiscaleProducts, multiscaleVolatilities, runMultiscale } from './multiscale';
export { filterRegimes, scaleDensities, smoothRegimes, squaredLengths } from './regimes';

/** The first address after the module's own static data. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
