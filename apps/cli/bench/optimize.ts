// Times the optimiser on the default model's scenarios of real shares, beside the textbook program on SciPy's native HiGHS.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { selectColumns } from '@esg/core';
import { medianMilliseconds, sharedMarket } from '@esg/dev';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import { loadOptimizer, returnMatrix, type ScenarioMatrix, withoutMeans } from '@esg/optimize';

const LEVEL = 0.95;

const [data, model, optimizer] = [
  sharedMarket('sp500-wide.csv.gz'),
  await modelOf(DEFAULT_MODEL),
  await loadOptimizer(),
];

async function scenariosOf(
  assets: number,
  paths: number,
  horizon: number,
  everyStep = false,
): Promise<ScenarioMatrix> {
  const fitted = await model.fit(selectColumns(data, { assets: data.assets.slice(0, assets) }));
  return returnMatrix(withoutMeans(fitted.simulate({ horizon, paths })), { everyStep });
}

function textbook({ names, gains }: ScenarioMatrix): { seconds: number; objective: number } {
  const script = fileURLToPath(new URL('optimize.py', import.meta.url));
  const python = process.env.ESG_PYTHON ?? '/usr/bin/python3';
  return JSON.parse(
    execFileSync(python, [script, String(names.length), String(LEVEL)], { input: gains, encoding: 'utf8' }),
  );
}

console.log(
  `${cpus()[0].model}, Node ${process.versions.node}. The optimiser's times are medians, and leave out the simulation.`,
);

// This case comes first, since the peak of memory is that of the whole process. Paths of two steps are all distinct.
const many = await scenariosOf(100, 100_000, 2);
const seconds = (await medianMilliseconds(() => optimizer.optimize(many), 3, 0)) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(
  `Least ES, 100 assets on 100,000 scenarios: ${seconds.toFixed(2)} s, and ${megabytes.toFixed(0)} MB with the simulation (target: 5 s and 1 GB)`,
);

for (const [assets, target] of [
  [50, 20],
  [392, 30],
]) {
  const matrix = await scenariosOf(assets, 10_000, 2);
  const own = (await medianMilliseconds(() => optimizer.optimize(matrix))) / 1000;
  const rival = textbook(matrix);
  const gap = Math.abs(optimizer.optimize(matrix).objective / rival.objective - 1);
  console.log(
    `Least ES, ${assets} assets on 10,000 scenarios: ${own.toFixed(3)} s against ${rival.seconds.toFixed(1)} s, ` +
      `${(rival.seconds / own).toFixed(0)} times as fast (target: ${target}). The relative difference between the optima is ${gap.toExponential(0)}.`,
  );
}

const paths = await scenariosOf(50, 1000, 250, true);
const drawdown =
  (await medianMilliseconds(() => optimizer.optimize(paths, { objective: 'drawdown' }), 3, 0)) / 1000;
console.log(`Least drawdown, 50 assets on 1,000 paths of 250 steps: ${drawdown.toFixed(1)} s (target: 30 s)`);
