import { compareModels } from '@esg/backtest';
import { createMarketData, type Warning } from '@esg/core';
import { isAssumption, warned } from '@esg/core/internal';
import { parseColumns } from '@esg/io/browser';
import { platform } from '#platform';
import { modelsToRun } from '../inputs/contenders.js';
import { defineJob, perform } from '../job.js';
import { json, seed } from '../request/common.js';
import { threads } from '../request/execution.js';
import { field } from '../request/field.js';
import { path } from '../request/kinds.js';
import { demoResult } from '../results/demo.js';
import { comparisonJson } from '../results/records.js';
import { CREDIT, sampleFiles } from '../sample/files.js';
import type { Adapter } from '../session.js';
import { forecastTable, todayFromRecommended } from './compare.js';
import { optimize } from './optimize.js';
import { project } from './project.js';
import { risk } from './risk.js';
import { stress } from './stress.js';

const BOOK = { files: 'prices.csv', parCurve: 'USD=curve.csv', positions: 'book.csv', base: 'USD' };
// The statement is that of the README's commands.
const STATEMENT = { files: 'stocks.csv', positions: 'statement.csv', constraint: ['Cash<=0.05'] };
const PLAN = {
  ...{ allocation: { equity: 0.6, 'bond:10Y': 0.35, cash: 0.05 }, realReturn: { equity: 0.05 } },
  ...{ initial: 1_000_000, withdraw: 40_000, years: 30, paths: 2000 },
};

const DATA_NOTES = {
  comparison: { source: `${CREDIT}.` },
  book: {
    source:
      'The positions, prices and yields are not real. They are book.csv, prices.csv and curve.csv of esg sample.',
    isMadeUp: true,
  },
  allocation: {
    source:
      "The broker's statement and the prices are not real. They are statement.csv and stocks.csv of esg sample. At most 5% may be cash.",
    isMadeUp: true,
  },
  projection: {
    source:
      'The model has estimates from US history, and its paths start from the yields and inflation of December 2024. Equities are assumed to earn 5% a year after inflation.',
  },
};

/** `DATA_NOTES` says when the paths start. The warning's advice names options that the demo does not take. */
const isInNotes = ({ code }: Warning): boolean => code === 'PRESET_START';

export const demo = defineJob({
  name: 'demo',
  description:
    'Ranks models on 20 years of the S&P 500, measures a made-up book, optimises a made-up statement and projects a retirement plan, in one report.',
  fields: {
    out: field(path('other'), '<folder>', 'where the report, forecasts and scenarios go', {
      default: 'esg-demo',
    }),
    ...{ seed, threads, json },
  },
  result: demoResult,
  async run({ out, seed, threads }, session) {
    const { files } = session;
    const [report, forecasts, scenarios] = await files.inFolder(out, [
      'report.html',
      'forecasts.csv',
      'scenarios.csv',
    ]);
    await files.checkOutputs([report, forecasts, scenarios], []);
    const index = await platform.shippedIndex();
    const inputs = new Map([[index.name, await platform.sha256(index.bytes)]]);
    const { dates, columns } = await parseColumns(index, { columns: ['close', 'high', 'low'] });
    const [prices, highs, lows] = columns.map((SPX) => ({ SPX }));
    const data = createMarketData({ prices, highs, lows, dates });
    const models = await modelsToRun({}, data, session);
    const comparison = await session.runLarge({ threads }, (executor, signal) =>
      compareModels(data, { models, seed, executor, signal, onProgress: session.stage('Backtesting') }),
    );
    comparison.warningDetails.forEach(session.warn);
    const today = await todayFromRecommended(comparison, models, data, session);

    session.stage('Running the sample book, statement and plan');
    const texts = new Map((await sampleFiles()).map(({ name, text }) => [name, text]));
    const inMemory: Adapter = {
      async readFile(name) {
        const bytes = new TextEncoder().encode(texts.get(name));
        inputs.set(name, await platform.sha256(bytes));
        return bytes;
      },
      // The report lists the assumptions, so they are not printed in the terminal.
      onWarning: (warning) => isAssumption(warning) || isInNotes(warning) || session.warn(warning),
    };
    const { assessment, fitted } = (await perform(risk, { ...BOOK, seed, threads: 1 }, inMemory)).details;
    const { test } = (await perform(stress, BOOK, inMemory)).details;
    // Made-up prices have the dates of real crises, but not their moves.
    const worst = { ...test, scenarios: test.scenarios.filter(({ kind }) => kind !== 'crisis') };
    const optimized = (await perform(optimize, { ...STATEMENT, seed }, inMemory)).details;
    if (optimized.kind !== 'weights') throw new Error('The demo asks the optimiser for weights.');
    const allocation = optimized.result;
    const { projection } = (await perform(project, { ...PLAN, seed }, inMemory)).details;

    session.stage('Writing the report');
    await files.write(forecasts, forecastTable(comparison));
    await files.writeScenarios(scenarios, today.scenarios, { output: 'log-returns', format: 'csv' });
    const { overviewReport } = await import('@esg/report');
    const run = {
      ...(await session.runInfo()),
      inputs: Array.from(inputs, ([name, sha256]) => ({ name, sha256 })),
    };
    const parts = { comparison, risk: assessment, stress: worst, allocation, projection };
    const unnoted = warned(projection.warningDetails.filter((warning) => !isInNotes(warning)));
    const shown = { ...parts, projection: { ...projection, ...unnoted } };
    await files.write(report, overviewReport(shown, { today, fitted, data: DATA_NOTES, run }));
    return {
      result: {
        ...comparisonJson(comparison),
        risk: today.risk,
        book: {
          value: assessment.value,
          base: assessment.base,
          risk: assessment.risk,
          stress: worst.scenarios,
        },
        allocation,
        projection,
        files: { report, forecasts, scenarios },
      },
      details: { ...parts, today },
    };
  },
});
