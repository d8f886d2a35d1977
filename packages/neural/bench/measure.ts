import { type FittedModel, type MarketData, resolveModel } from '@esg/core';
import { neuralModels } from '../src/index.js';

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The models named on the command line, after the first `skipped` arguments, or else the usual ones. */
export function chosenModels(usual: readonly string[], skipped = 0): readonly string[] {
  const named = process.argv.slice(2 + skipped);
  return named.length > 0 ? named : usual;
}

/** Fits a model, and prints the time and the memory that the fit needed. */
export async function timedFit(model: string, data: MarketData, seed = 1): Promise<FittedModel> {
  const [wall, cpu] = [performance.now(), cpuSeconds()];
  const fitted = await resolveModel(model, neuralModels).fit(data, { seed });
  const { details, warnings } = fitted.diagnostics;
  console.log(
    `${model}, seed ${seed}, ${data.rows} rows of ${data.assets.length}: ${(cpuSeconds() - cpu).toFixed(1)} s of CPU, ` +
      `${((performance.now() - wall) / 1000).toFixed(1)} s of wall time, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
  print(details);
  for (const warning of warnings) console.log(`  warning: ${warning}`);
  return fitted;
}

export function print(figures: Readonly<Record<string, unknown>>): void {
  const text = (value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toPrecision(4) : value;
  console.log(
    `  ${Object.entries(figures)
      .map(([name, value]) => `${name} ${text(value)}`)
      .join(', ')}`,
  );
}
