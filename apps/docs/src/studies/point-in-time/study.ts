import { fhs, garchVix } from '@esg/classical';
import { type CvaeOptions, cvae, type RbmOptions, rbm } from '@esg/neural';
import { requireShape } from '../figures.js';
import { count, describeAssets, describeSpan, describeYears, plain } from '../markdown.js';
import { ensemble, type Study } from '../study.js';
import { type NamedModel, simulatedQuarter } from './quarter.js';
import { stopLoss } from './strategy.js';
import { toyChecks } from './toys.js';

export const pointInTime: Study = {
  name: 'point-in-time',
  title: 'Point-in-time generators',
  introduction:
    'Wang (2021) generates S&P 500 returns given the VIX, by filtered historical simulation (FHS), GARCH, a restricted Boltzmann machine (RBM) and a conditional variational autoencoder (CVAE).',
  takes: 'daily closes of one asset and of its volatility index',

  async run(run) {
    const data = await run.read({ conditions: ['VIX'], from: '2000-01-04', to: '2020-12-18' });
    requireShape(data, { rows: 750, assets: [1, 1] });
    const small = run.size === 'quick' ? { epochs: 1 } : {};
    const namedModels = (settings: Partial<RbmOptions & CvaeOptions>): NamedModel[] => [
      { name: 'FHS', model: fhs({ filter: 'index' }) },
      { name: 'GARCH', model: garchVix({ preset: 'paper' }) },
      { name: 'RBM', model: rbm(settings) },
      { name: 'CVAE', model: cvae(settings) },
    ];
    // The paper's networks would take days to train for every period of the strategy, so they are used only
    // for the fit with hindsight.
    const paperModels = namedModels(run.size === 'full' ? { preset: 'paper' } : small);
    const forecasters = [
      ...namedModels(small),
      ...(run.withTables ? [{ name: 'Ensemble', model: ensemble() }] : []),
    ];
    const quarter = await simulatedQuarter(run, data, paperModels, forecasters);
    const parts = [quarter, await toyChecks(run, small), await stopLoss(run, data, forecasters)];
    const [filter, garch, ...networks] = paperModels.map(({ model }) => model);
    const training = networks
      .map(({ label, options }) => `\`${label}\`, at most ${count(Number(options.epochs))} epochs`)
      .join('; ');
    const epochs = `${run.size === 'full' ? 'the published networks and' : 'our default networks and at most'} ${count(Number(networks[0].options.epochs))} epochs`;
    return {
      summary: `The data cover ${describeYears(data)}. The first five claims are tested as in the paper, whose training data include the quarter that is generated. That test uses ${epochs}. The words in brackets give the verdict of a second test, which is out of sample. That second test and the other claims use our default networks. The published stop-loss rule sells only when sampling noise triggers it.`,
      setup: [
        [
          'Series',
          'S&P 500 and VIX from Yahoo Finance',
          `${describeAssets(data)} and ${plain(data.conditions[0])}`,
        ],
        [
          'Sample',
          '2000-01-03 to 2020-12-18, with a return of 0 on 194 holidays',
          `${describeSpan(data)}. Holidays count as 0 in the real weeks only`,
        ],
        ['FHS', 'Returns divided by the index', `\`${filter.label}\``],
        [
          'GARCH',
          'Joint likelihood of returns and index, t(4) shocks, a random start',
          `\`${garch.label}\`, with shocks of unit variance and no random start`,
        ],
        [
          'Networks',
          "50,000 epochs; plain binary numbers in the RBM, and the mean of the CVAE's decoder",
          `With hindsight: ${training}. Elsewhere our defaults, which stop early; their RBM codes ranks, and their CVAE samples its decoder`,
        ],
        ...parts.flatMap(({ setup }) => setup),
      ],
      claims: parts.flatMap(({ claims }) => claims),
      blocks: parts.flatMap(({ blocks }) => blocks),
    };
  },
};
