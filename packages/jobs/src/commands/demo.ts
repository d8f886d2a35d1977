import { compareModels } from '@esg/backtest';
import { createMarketData } from '@esg/core';
import { parseColumns } from '@esg/io/browser';
import { platform } from '#platform';
import { modelsToRun } from '../inputs/contenders.js';
import { defineJob, perform } from '../job.js';
import { json, seed } from '../request/common.js';
import { threads } from '../request/execution.js';
import { field } from '../request/field.js';
import { path } from '../request/kinds.js';
import { demoResult } from '../results/backtests.js';
import { comparisonJson } from '../results/records.js';
import { CREDIT, sampleFiles } from '../sample/files.js';
import type { Adapter } from '../session.js';
import { forecastTable, todayFromRecommended } from './compare.js';
import { project } from './project.js';
import { risk } from './risk.js';
import { stress } from './stress.js';

const BOOK = { files: 'prices.csv', parCurve: 'USD=curve.csv', positions: 'book.csv', base: 'USD' };
/** It holds no shares, since their return over decades is an assumption that only the user can make. */
const PLAN = {
  ...{ files: 'monthly.csv', rates: ['3M', '10Y'], inflation: 'CPI', paths: 1000 },
  ...{ allocation: { 'bond:10Y': 0.6, cash: 0.4 }, initial: 1_000_000, withdraw: 30_000, years: 25 },
};

const DATA_NOTES = {
  comparison: { source: `${CREDIT}.` },
  book: {
    source:
      'The positions, prices and yields are not real. They are book.csv, prices.csv and curve.csv of esg sample.',
    isMadeUp: true,
  },
  projection: {
    source: 'The history of yields and inflation is not real. It is monthly.csv of esg sample.',
    isMadeUp: true,
  },
};

export const demo = defineJob({
  name: 'demo',
  description:
    'Ranks models on 20 years of the S&P 500, then measures a made-up book and a retirement plan, in one report.',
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

    session.stage('Measuring the sample book and plan');
    const texts = new Map((await sampleFiles()).map(({ name, text }) => [name, text]));
    const inMemory: Adapter = {
      async readFile(name) {
        const bytes = new TextEncoder().encode(texts.get(name));
        inputs.set(name, await platform.sha256(bytes));
        return bytes;
      },
      onWarning: session.warn,
    };
    const { assessment, fitted } = (await perform(risk, { ...BOOK, seed, threads: 1 }, inMemory)).details;
    const { test } = (await perform(stress, BOOK, inMemory)).details;
    // Made-up prices have the dates of real crises, but not their moves.
    const worst = { ...test, scenarios: test.scenarios.filter(({ kind }) => kind !== 'crisis') };
    const { projection, replay } = (await perform(project, { ...PLAN, seed }, inMemory)).details;

    session.stage('Writing the report');
    await files.write(forecasts, forecastTable(comparison));
    await files.writeScenarios(scenarios, today.scenarios, { output: 'log-returns', format: 'csv' });
    const { overviewReport } = await import('@esg/report');
    const run = {
      ...(await session.runInfo()),
      inputs: Array.from(inputs, ([name, sha256]) => ({ name, sha256 })),
    };
    const parts = { comparison, risk: assessment, stress: worst, projection };
    await files.write(
      report,
      overviewReport(parts, { today, fitted, replay: replay(), data: DATA_NOTES, run }),
    );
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
        projection,
        files: { report, forecasts, scenarios },
      },
      details: { ...parts, today },
    };
  },
});
