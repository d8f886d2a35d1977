// The toy checks of Wang (2021). Usage: quality:toys [mixture|garch [MODEL...]]
import { variance } from '@esg/core/authoring';
import { gaussianMixture, mixtureLaw, syntheticGarch } from '@esg/dev';
import { autocorrelation, ksOneSample } from '@esg/eval';
import { chosenModels, print, timedFit } from './measure.js';

const task = process.argv[2];
const MIXTURE_MODELS = [
  'rbm:days=1,condition=none',
  'rbm:days=1,condition=none,encoding=linear,hidden=10,sweeps=1000,validation=0,epochs=200',
  'cvae:days=1,condition=none',
];

for (const model of task === 'garch' ? [] : chosenModels(MIXTURE_MODELS, 1)) {
  const { returns } = (await timedFit(model, gaussianMixture(10_000))).simulate({
    horizon: 1,
    paths: 10_000,
  });
  const [low, valley, high] = [0, 0.025, 0.05].map(
    (centre) => returns.filter((value) => Math.abs(value - centre) < 0.005).length / returns.length,
  );
  print({
    'KS distance': ksOneSample(returns, mixtureLaw).statistic,
    'share near 0': low,
    'near 2.5': valley,
    'near 5': high,
  });
}

for (const model of task === 'mixture'
  ? []
  : chosenModels(['cvae:days=1,condition=return', 'rbm:days=1,condition=return'], 1)) {
  const data = syntheticGarch(5000);
  const { returns } = (await timedFit(model, data)).simulate({ horizon: 5000, paths: 20 });
  const ofSquares = (values: Float64Array): number =>
    autocorrelation(
      values.map((value) => value * value),
      { lags: 1 },
    ).values[1];
  print({
    'sd / sd of the data': Math.sqrt(variance(returns) / variance(data.returns)),
    'autocorrelation of squares': ofSquares(returns),
    'the same in the data': ofSquares(data.returns),
  });
}
