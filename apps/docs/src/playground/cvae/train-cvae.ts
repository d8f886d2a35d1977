import { JOBS, percent, perform } from '@esg/jobs/internal';
import { cvae } from '@esg/neural';
import neural from '@esg/neural/package.json' with { type: 'json' };
import { fanChart } from '@esg/report';
import type { Description } from '../messages.js';
import { type Context, describeData, seriousWarnings, VERSIONS } from '../serve.js';
import type { TrainingRequest, TrainingResult } from './messages.js';

const PATHS = 10_000;
const FAN = { paths: 2000, leastSteps: 20 };

export async function describeHistory({ data, host }: Context): Promise<Description> {
  return describeData(await perform(JOBS.inspect, data, host));
}

/** Fits a CVAE to all the data, and gives the risk and the scenarios of equal weights from the last row on. */
export async function trainCvae(request: TrainingRequest, context: Context): Promise<TrainingResult> {
  const { hidden, latent, epochs, seed, horizon, width } = request;
  const versions = { ...VERSIONS, [neural.name]: neural.version };
  const host = { ...context.host, models: [cvae], runInfo: () => ({ versions }) };
  const model = cvae({ hidden, latent, epochs }).label;
  const fit = await perform(
    JOBS.fit,
    { ...context.data, model, seed, out: 'model.json', report: 'report.html' },
    host,
  );
  await fit.write();
  const today = await perform(JOBS.risk, { fitted: 'model.json', horizon, paths: PATHS, seed }, host);
  const { risk, asOf } = today.result;
  const { details, dataRange } = fit.result;
  const { frequency } = dataRange;
  const scenarios = fit.details.fitted.simulate({
    horizon: Math.max(horizon, FAN.leastSteps),
    paths: FAN.paths,
    seed,
  });
  return {
    title: `Risk over ${horizon} ${frequency} ${horizon === 1 ? 'step' : 'steps'} after ${asOf ?? 'the last row'}`,
    figures: risk.flatMap((measure) => [
      { label: `${percent(measure.level, 0)} VaR`, value: percent(measure.var, 2) },
      { label: `${percent(measure.level, 0)} ES`, value: percent(measure.es, 2) },
    ]),
    training:
      `${Number(details.weights).toLocaleString('en-US')} weights were trained for ${details.epochs} epochs, and those of epoch ${details.bestEpoch} were kept. ` +
      `On the training rows, the model gives ${percent(Number(details.volatilityRatio), 0)} of the real volatility.`,
    warnings: seriousWarnings(fit, today),
    fanChart: fanChart(scenarios, { frequency, width }),
    report: context.written('report.html'),
    model: context.written('model.json'),
  };
}
