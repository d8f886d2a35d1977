import { bootstrap, dcc } from '@esg/classical';
import type { FittedModel, Model } from '@esg/core';
import { type Evaluation, evaluate } from '@esg/eval';
import { pathCvae } from '@esg/neural';
import { requireShape } from '../figures.js';
import { count, describeAssets, describeSpan, describeYears } from '../markdown.js';
import { ensemble, type Study } from '../study.js';
import { realismClaims } from './claims.js';
import { PAPER_WITHOUT_LOSS, sweepGamma } from './sweep.js';
import { type EvaluatedModel, type PaperFigures, realismTables } from './tables.js';

const MONTH = 21;
const PAPER = {
  dcc: {
    correlation: [0.7461, 0.9694, 0.9996],
    facts: [1, 0.98, 1, 0.16, 0.98, 0],
    signature: 0.86,
    ks: [0.25, 0.5238, 0.8095],
  },
  bootstrap: {
    correlation: [0.0917, 0.4895, 0.869],
    facts: [0.96, 0.84, 1, 0.56, 0.84, 0.18],
    signature: 1,
    ks: [0.0714, 0.119, 0.3929],
  },
  cvae: {
    correlation: [0.2041, 0.5349, 0.8215],
    facts: [0.14, 0.04, 0.86, 0.28, 0.04, 0.4],
    signature: 0.98,
    ks: PAPER_WITHOUT_LOSS,
  },
};

export const generators: Study = {
  name: 'generators',
  title: 'Three generators of many assets',
  introduction:
    'Balesse (2021) generates scenarios with DCC, a block bootstrap and a CVAE of monthly paths, and compares them with the training sample.',
  takes: 'daily prices of several stocks',

  async run(run) {
    const data = await run.read({ from: '2014-01-01', to: '2020-12-31' });
    requireShape(data, { rows: 20 * MONTH, assets: [2, Infinity] });
    const series = run.size === 'quick' ? 1 : 20;
    const settings = ({ quick: { epochs: 1 }, usual: {}, full: { preset: 'paper' } } as const)[run.size];
    const network = pathCvae({ ...settings, gamma: 0, ...(run.epochs && { epochs: run.epochs }) });
    const onWholePaths = (fitted: FittedModel, seed: number): Promise<Evaluation> =>
      evaluate(fitted, data, { paths: series, seed });

    const namedModels: [string, Model, PaperFigures?][] = [
      ['DCC', dcc(), PAPER.dcc],
      [
        'Bootstrap',
        bootstrap({ method: 'moving', blockLength: 5, overlap: 1, replace: false }),
        PAPER.bootstrap,
      ],
      ['CVAE', network, PAPER.cvae],
    ];
    if (run.withTables) namedModels.push(['Ensemble', ensemble()]);
    const models: EvaluatedModel[] = [];
    for (const [name, model, paper] of namedModels) {
      const fitted = await run.fit(name, model, data);
      run.progress(`Judging ${name}`);
      const months = { horizon: MONTH, paths: Math.ceil((series * data.rows) / MONTH), seed: run.seed };
      models.push({
        name,
        paper,
        whole: await onWholePaths(fitted, run.seed),
        joined: run.withTables ? await evaluate(fitted, data, months) : null,
      });
    }
    // Seven more networks of the paper's size would take hours, so the sweep uses the default network.
    const small = run.size === 'quick' ? settings : {};
    const sweep = await sweepGamma(run, async (name, options, seed) =>
      onWholePaths(await run.fit(name, pathCvae({ ...small, ...options }), data, { seed }), seed),
    );
    const { label, options } = network;
    return {
      summary: `The paper has 50 euro-area stocks. This run has ${data.assets.length} assets from ${describeYears(data)}, and generates ${series} paths as long as the sample. The CVAE is \`${label}\`, with ${count(Number(options.hidden))} hidden units and ${options.validation ? 'at most ' : ''}${count(Number(options.epochs))} epochs${run.size === 'full' && !run.epochs ? ', as in the paper' : '. The paper has 1,000 hidden units and 10,000 epochs'}. The last two claims use our default network, and γ is the weight of its drawdown loss. Two details of the paper may explain differences: its DCC takes the square root of each element of the covariance matrix, and its published code never passes γ to the training.`,
      setup: [
        ['Assets', 'The 50 members of the EURO STOXX 50 at the end of the sample', describeAssets(data)],
        ['Sample', 'Daily, 2014 to 2020', describeSpan(data)],
        [
          'Scenarios',
          '84 single months, joined into one series',
          `${series} series as long as the sample, whole and joined`,
        ],
        ['DCC', 'Normal DCC(1,1)-GARCH(1,1) with a running mean', '`dcc`: the same with a constant mean'],
        ['Bootstrap', 'Blocks of 5 days that share 1, none used twice', 'The same'],
        [
          'CVAE',
          '1,000 hidden units, 10,000 epochs, the mean of the decoder, given each real month in turn',
          `\`${label}\`: ${options.hidden} hidden units, at most ${options.epochs} epochs, \`output=${options.output}\`, \`condition=${options.condition}\`. \`--full\` runs \`preset=paper\``,
        ],
      ],
      claims: [...realismClaims(models), ...sweep.claims],
      blocks: [...realismTables(models), ...sweep.blocks],
    };
  },
};
