// The best of many trend rules on a history that has no trends, and the same rule on generated histories.
import { backtestOnScenarios, trendRule } from '@esg/backtest';
import { createScenarioSet, sliceRows } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { whiteNoise } from '@esg/dev';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';

const [HISTORIES, PAST, STEPS] = [20, 250, 1260];
const RULES = Array.from({ length: 50 }, (_, at) => trendRule({ lookback: 5 * (at + 1), every: 5 }));

export async function trendStudy(): Promise<void> {
  const model = await modelOf(DEFAULT_MODEL);
  const [real, generated] = [[] as number[], [] as number[]];
  let warned = 0;
  for (let seed = 1; seed <= HISTORIES; seed++) {
    // Log returns are normal with a mean of zero, so neither cash nor the asset has an edge.
    const history = whiteNoise(PAST + STEPS, 1, seed);
    const past = createScenarioSet({
      assets: history.assets,
      horizon: STEPS,
      returns: sliceRows(history, PAST).returns,
      stepsAYear: 252,
    });
    const { rules } = await backtestOnScenarios(past, { rules: RULES, history: sliceRows(history, 0, PAST) });
    const gains = rules.slice(1).map(({ excessReturn }) => excessReturn.mean);
    const best = RULES[gains.indexOf(Math.max(...gains))];
    const test = await backtestOnScenarios(await model.fit(history), {
      rules: [best],
      history,
      horizon: STEPS,
      paths: 500,
      seed,
    });
    real.push(test.rules[1].excessReturn.history as number);
    generated.push(test.rules[1].excessReturn.mean);
    warned += Number(test.warningDetails.some(({ code }) => code === 'MODEL_LACKS_TRENDS'));
  }
  const points = (gains: number[]): string =>
    `${(100 * mean(gains)).toFixed(2)} ± ${(100 * Math.sqrt(variance(gains, 1) / gains.length)).toFixed(2)}, above zero in ${gains.filter((gain) => gain > 0).length}`;
  console.log(
    `The best rule's return minus that of buy-and-hold, in percentage points a year, over ${HISTORIES} histories, with its standard error:`,
  );
  console.log(`on the history used to choose it: ${points(real)}`);
  console.log(`on generated histories: ${points(generated)}`);
  console.log(`${warned} runs warned that the model lacks trends.`);
}
