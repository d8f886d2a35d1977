// Which latent units stay active: figures 3, 4 and A15, and tables A1 and A2.
import type { MarketData } from '@esg/core';
import { oscillatingPca, whiteNoise } from '@esg/dev';
import { type Activity, type FittedTempvae, type TempvaeOptions, tempvae } from '@esg/neural';
import { heatMaps } from '../charts.js';
import { range } from '../figures.js';
import { count, fixed, percent, table } from '../markdown.js';
import type { Claim, Report, Run } from '../study.js';
import { scoreForecasts, trainingPart } from './scores.js';

const SIZES = {
  quick: { noise: 200, waves: 200, assets: 11, days: 3, paths: 50, epochs: 1, seeds: 1 },
  usual: { noise: 5050, waves: 5050, assets: 22, days: 150, paths: 1000, epochs: 100, seeds: 3 },
  full: { noise: 5050, waves: 9979, assets: 22, days: 150, paths: 1000, epochs: 1000, seeds: 3 },
};
const ACTIVE_FROM = 0.02;

interface PruningResult extends Activity {
  readonly name: string;
  /** The negative log-likelihood on the test rows, or null if no table is written. */
  readonly nll: number | null;
}

export async function pruning(
  run: Run,
  settings: Partial<TempvaeOptions>,
  stocks: FittedTempvae,
): Promise<Report> {
  const { noise: noiseRows, waves, assets, days, paths, epochs, seeds } = SIZES[run.size];
  const markets = {
    Noise: (seed: number): MarketData => whiteNoise(noiseRows, assets, seed),
    Oscillations: (seed: number): MarketData => oscillatingPca(waves, assets, 2, seed),
  };

  /** The seed determines both the data and the network. */
  async function prune(
    market: keyof typeof markets,
    annealing: 'batch' | 'epoch',
    seed: number,
  ): Promise<PruningResult> {
    const name = `${market}, ${annealing === 'epoch' ? 'by epoch' : `seed ${seed}`}`;
    const data = markets[market](seed);
    const training = trainingPart(data);
    const fitted = await run.fit(name, tempvae({ ...settings, epochs, annealing }), training, { seed });
    const stride = Math.max(1, Math.floor((data.rows - training.rows) / days));
    return {
      name,
      ...fitted.activity(),
      nll: run.withTables ? scoreForecasts(fitted, data, { paths, seed, stride }).nll.full : null,
    };
  }
  const noise: PruningResult[] = [];
  const two: PruningResult[] = [];
  for (const seed of range(seeds, run.seed)) noise.push(await prune('Noise', 'batch', seed));
  for (const seed of range(seeds, run.seed)) two.push(await prune('Oscillations', 'batch', seed));
  const noiseByEpoch = await prune('Noise', 'epoch', run.seed);
  const twoByEpoch = await prune('Oscillations', 'epoch', run.seed);

  const units = (claim: string, wanted: number, found: readonly Activity[]): Claim => ({
    claim,
    rule: `In each run, exactly ${wanted} units reach an activity of ${ACTIVE_FROM} at half of the steps or more`,
    paper: `${wanted}`,
    figures: found.map(({ activeUnits }) => activeUnits).join(', '),
    held: found.every(({ activeUnits }) => activeUnits === wanted),
  });
  const cells = [noise[0], noiseByEpoch, two[0], twoByEpoch].flatMap(({ values, latent }, i) =>
    Array.from(values, (value, at) => ({
      across: i % 2 === 0 ? 'Annealed by batch' : 'Annealed by epoch',
      down: i < 2 ? 'Noise' : 'Oscillations',
      x: 1 + Math.floor(at / latent),
      y: 1 + (at % latent),
      value,
    })),
  );
  const picture = run.chart(
    'activity',
    'Activity of each latent unit through the window; inactive cells are blank',
    heatMaps(cells, { x: 'Step', y: 'Latent unit', least: ACTIVE_FROM, darkest: 1 }),
  );
  const trainingRows = (market: keyof typeof markets): string =>
    count(trainingPart(markets[market](run.seed)).rows);
  return {
    summary: `The first four claims use synthetic data, on which the model is trained for ${count(epochs)} epochs: ${trainingRows('Noise')} rows of noise and ${trainingRows('Oscillations')} of "Oscillating PCA 2", which has two oscillating factors. Where a cell has several figures, each is for one seed, and the seed also draws the data. The paper does not say whether an annealing step is a batch or an epoch, so both are tested.`,
    picture,
    setup: [
      [
        'Made-up data',
        '22 series: 5,050 rows of noise, and 9,979 of rotated oscillations',
        `${assets} series: ${count(noiseRows)} and ${count(waves)} rows, from our own random draws`,
      ],
    ],
    claims: [
      units('On noise, no latent unit is active, with annealing by batch', 0, noise),
      units('On noise, no latent unit is active, with annealing by epoch', 0, [noiseByEpoch]),
      units('On two oscillations, two units are active, with annealing by batch', 2, two),
      units('On two oscillations, two units are active, with annealing by epoch', 2, [twoByEpoch]),
      units('On the stocks, two units are active', 2, [stocks.activity()]),
    ],
    blocks: [
      '## Pruning (tables A1 and A2, figures 3 and 4)',
      `The NLL is on about ${days} evenly spaced test days. The paper has 0% and 31.48 on noise, and 20% and -38.51 on its own draw of the oscillations.`,
      table(
        ['Run', 'Active share', 'NLL'],
        [...noise, noiseByEpoch, ...two, twoByEpoch].map(({ name, activeShare, nll }) => [
          name,
          percent(activeShare, 0),
          fixed(nll, 2),
        ]),
      ),
      picture,
    ],
  };
}
