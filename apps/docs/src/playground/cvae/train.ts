import { stepName } from '@esg/core/internal';
import { count, JOBS, percent, perform } from '@esg/jobs/internal';
import { cvae } from '@esg/neural';
import neural from '@esg/neural/package.json' with { type: 'json' };
import { fanChart } from '@esg/report';
import type { Block } from '../messages.js';
import { heading, hint, inputs, paragraph, periodText, riskFigures, withNotes } from '../worker/blocks.js';
import { type Context, VERSIONS } from '../worker/serve.js';
import { FIELDS, SETTING_KEYS, type TrainingRequest } from './page.js';

const PATHS = 10_000;
const FAN = { paths: 2000, leastSteps: 20 };

/** Fits a CVAE to all the data, and gives the risk and the scenarios of equal weights from the last row on. */
export async function trainCvae(request: TrainingRequest, context: Context): Promise<Block[]> {
  const { hidden, latent, epochs, seed, horizon } = request;
  const versions = { ...VERSIONS, [neural.name]: neural.version };
  const host = { ...context.host, models: [cvae], runInfo: () => ({ versions }) };
  const model = cvae({ hidden, latent, epochs }).label;
  const fit = await perform(
    JOBS.fit,
    { ...context.data, model, seed, out: 'model.json', report: 'fit.html' },
    host,
  );
  await fit.write();
  const today = await perform(JOBS.risk, { fitted: 'model.json', horizon, paths: PATHS, seed }, host);
  const { details, dataRange, assets } = fit.result;
  const { frequency } = dataRange;
  const scenarios = fit.details.fitted.simulate({
    horizon: Math.max(horizon, FAN.leastSteps),
    paths: FAN.paths,
    seed,
  });
  return [
    heading('VaR and expected shortfall'),
    ...withNotes(context.notesOf(fit, today), [
      riskFigures(today.result),
      hint(
        `These are losses over ${periodText(horizon, stepName(frequency), today.result.asOf)}, as shares of the portfolio's value, from ${count(PATHS)} paths.`,
      ),
    ]),
    inputs(context, [
      ['Book', assets.length === 1 ? `${assets[0]} 100%` : `Equal weights in ${assets.join(', ')}`],
      ...SETTING_KEYS.map((key) => [FIELDS[key].label, String(request[key])] as const),
    ]),
    paragraph(
      `The network's ${count(Number(details.weights))} weights were trained for ${details.epochs} epochs, and those of epoch ${details.bestEpoch} were kept. ` +
        `On the training rows, the model's volatility is ${percent(Number(details.volatilityRatio), 0)} of the real one.`,
    ),
    {
      kind: 'chart',
      title: 'Scenarios of the P&L',
      html: fanChart(scenarios, { frequency, width: context.task.width }),
    },
    hint('The esg command can use the saved model. The report shows the loss of each epoch.'),
    context.download('Save the model', 'model.json'),
    context.download('Save the full report', 'fit.html'),
  ];
}
