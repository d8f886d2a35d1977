// Fits each family on tfjs-node and on wasm from the same seed, and fails unless their paths agree.
import { sampleMarket } from '@esg/core/conformance';
import { neuralModels } from '@esg/neural';

const TOLERANCE = 1e-6;
const BACKENDS = ['wasm', 'tfjs-node'];
/** The approximate numbers of assets and rows in each family's paper. */
const PAPER_SIZES = { rbm: [1, 1100], cvae: [1, 1100], 'path-cvae': [64, 3000], tempvae: [22, 3000] };
const TIMED_EPOCHS = 3;

const small = sampleMarket({ rows: 500, assets: 2 });
console.log(`Node ${process.versions.node}`);
for (const family of neuralModels) {
  const paths = [];
  for (const backend of BACKENDS) {
    const fitted = await family({ epochs: 2, backend }).fit(small);
    const used = fitted.diagnostics.details.backend;
    if (used !== backend) throw new Error(`${family.modelName} ran on ${used}, not on ${backend}.`);
    paths.push(fitted.simulate({ horizon: 10, paths: 200 }).returns);
  }
  const gap = paths[0].reduce((most, value, at) => Math.max(most, Math.abs(value - paths[1][at])), 0);
  console.log(`${family.modelName}: the returns of 200 paths differ by at most ${gap.toExponential(1)}`);
  if (!(gap <= TOLERANCE)) process.exitCode = 1;
}

for (const family of process.argv.includes('speed') ? neuralModels : []) {
  const [assets, rows] = PAPER_SIZES[family.modelName];
  const data = sampleMarket({ rows, assets });
  const seconds = [];
  for (const backend of BACKENDS) {
    const start = performance.now();
    await family({ preset: 'paper', epochs: TIMED_EPOCHS, backend }).fit(data);
    seconds.push((performance.now() - start) / 1000);
  }
  const [wasm, native] = seconds;
  console.log(
    `${family.modelName}, preset=paper, ${assets} assets and ${rows} rows: ${wasm.toFixed(2)} s on wasm, and ${(native / wasm).toFixed(1)} times that on tfjs-node`,
  );
}
