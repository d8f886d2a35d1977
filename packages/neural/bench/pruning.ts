// Measures how much information each latent unit holds, in a TempVAE that was fitted to "Oscillating PCA 2".
// Usage: quality:pruning SEED MODEL.json..., with the seed of the data that the models were fitted to
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { RandomStream } from '@esg/core';
import { covarianceMatrix } from '@esg/core/authoring';
import { requireInteger } from '@esg/core/internal';
import { oscillatingPca } from '@esg/dev';
import { inArena } from '../src/engine/arena.js';
import { type TempvaeOptions, tempvae } from '../src/index.js';
import { buildNetwork, Pass, windowsOf } from '../src/tempvae/network.js';
import { noiseOf } from '../src/training/rows.js';
import { fitScaler, scaled } from '../src/training/scaler.js';
import { takeFromFlat, unpack } from '../src/training/weights.js';
import { print } from './measure.js';

const [ROWS, ASSETS, WINDOWS] = [6586, 22, 500];
const { returns } = oscillatingPca(9979, ASSETS, 2, requireInteger('SEED', Number(process.argv[2]), 0));
const standardized = Float32Array.from(
  scaled(fitScaler(returns.subarray(0, ROWS * ASSETS), ASSETS, 'standard'), returns),
);
/** Windows of the test rows. */
const starts = Int32Array.from({ length: WINDOWS }, (_, i) => ROWS + 6 * i);
const listed = (values: readonly number[]): string => values.map((value) => value.toFixed(2)).join(' ');

for (const file of process.argv.slice(3)) {
  const saved = JSON.parse(readFileSync(resolve(process.env.INIT_CWD ?? '.', file), 'utf8'));
  const { model } = tempvae.restore(saved);
  const options = model.options as unknown as TempvaeOptions;
  const { window, latent } = options;
  const rows = window * WINDOWS;
  inArena((ops) => {
    const random = new RandomStream(1);
    const network = buildNetwork(options, ASSETS, takeFromFlat(ops, unpack(saved.state.trained.weights)));
    const pass = new Pass(ops, network, WINDOWS);
    const x = windowsOf(ops, standardized, ASSETS, starts, window);
    const { posterior, draws } = pass.infer(pass.read(x), noiseOf(ops, rows, latent, random));
    const [q, p, z] = [posterior, pass.priorDistribution(pass.priorStates(pass.lag(draws))), draws].map(
      ops.read,
    );
    const meanAt = (at: number): number => at + latent * Math.floor(at / latent);
    const gaps = Float64Array.from(z, (_, at) => q[meanAt(at)] - p[meanAt(at)]);
    const covariance = covarianceMatrix(gaps, latent);
    const activity = (unit: number): number => covariance[unit * (latent + 1)];
    const units = Array.from({ length: latent }, (_, unit) => unit).sort((a, b) => activity(b) - activity(a));

    function divergenceOf(unit: number): number {
      let sum = 0;
      for (let at = unit; at < z.length; at += latent) {
        const [logQ, logP] = [q[meanAt(at) + latent], p[meanAt(at) + latent]];
        sum += (Math.exp(logQ) + gaps[at] ** 2) / Math.exp(logP) - 1 + logP - logQ;
      }
      return sum / (2 * rows);
    }

    /**
     * The reconstruction loss per day when some units are hidden from the decoder, as they are under dropout.
     */
    const misfitWithout = (dropped: readonly number[]): number =>
      ops.scope(() => {
        const shown = z.map((value, at) =>
          dropped.includes(at % latent) ? 0 : value / (1 - options.dropout),
        );
        const states = pass.decoderStates(ops.constant(shown, latent), () => pass.lag(x));
        return ops.read(ops.rankOneLoss(x, pass.returnDistribution(states)))[0] / rows;
      });
    const whole = misfitWithout([]);
    const correlation = (a: number, b: number): number =>
      Math.abs(covariance[a * latent + b]) / Math.sqrt(activity(a) * activity(b));

    console.log(`${basename(file)}: ${model.label}. Units from the most active down; losses in nats a day.`);
    print({ activity: listed(units.map(activity)) });
    print({ 'KL term': listed(units.map(divergenceOf)) });
    print({ 'correlation with the first': listed(units.map((unit) => correlation(units[0], unit))) });
    print({ 'loss added by dropping it': listed(units.map((unit) => misfitWithout([unit]) - whole)) });
    print({
      'by dropping it and all before it': listed(
        units.map((_, i) => misfitWithout(units.slice(0, i + 1)) - whole),
      ),
    });
    print({
      'by dropping it and all after it': listed(units.map((_, i) => misfitWithout(units.slice(i)) - whole)),
    });
  });
}
