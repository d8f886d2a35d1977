// The demo's runs on the made-up files of `esg sample`, which are read from memory.
import { createHash } from 'node:crypto';
import {
  assessRisk,
  type FittedModel,
  neededFactors,
  type Plan,
  type Projection,
  project,
  type RiskAssessment,
  replayPlan,
  type StressTest,
  stressTest,
} from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { type NamedBytes, parseMarketData, parsePositions } from '@esg/io/browser';
import { DEFAULT_MODEL, LONG_TERM_MODEL, modelOf } from '../models.js';
import { sampleFiles } from '../sample/files.js';
import type { Terminal } from '../terminal/terminal.js';

/** It holds no shares, since their return over decades is an assumption that only the user can make. */
const PLAN: Plan = {
  allocation: { 'bond:10Y': 0.6, cash: 0.4 },
  initial: 1_000_000,
  withdraw: 30_000,
  years: 25,
};
const PLAN_PATHS = 1000;

export interface SampleRuns {
  readonly fitted: FittedModel;
  readonly risk: RiskAssessment;
  readonly stress: StressTest;
  readonly projection: Projection;
  readonly replay: Projection;
  readonly inputs: readonly { readonly name: string; readonly sha256: string }[];
}

export async function runSample(seed: number, terminal: Terminal): Promise<SampleRuns> {
  const texts = new Map((await sampleFiles()).map(({ name, text }) => [name, text]));
  const files = ['prices.csv', 'curve.csv', 'book.csv', 'monthly.csv'].map(
    (name): NamedBytes => ({ name, bytes: new TextEncoder().encode(texts.get(name)) }),
  );
  const [prices, curve, book, monthly] = files;
  const onWarningDetail = terminal.warn;

  terminal.progress('Measuring the sample book');
  const portfolio = { positions: await parsePositions(book, { onWarningDetail }), base: 'USD' };
  const { data } = await parseMarketData(prices, {
    curves: [{ file: curve, quote: 'par', currency: 'USD' }],
    needed: (available) => ({ factors: neededFactors(portfolio, available), volatilities: ['VIX'] }),
    onWarningDetail,
  });
  const fitted = await (await modelOf(DEFAULT_MODEL)).fit(data, { seed, target: { portfolio, horizon: 1 } });
  const risk = assessRisk(fitted, { portfolio, seed });
  const searched = stressTest(data, { portfolio });
  // Made-up prices have the dates of real crises, but not their moves.
  const stress = { ...searched, scenarios: searched.scenarios.filter(({ kind }) => kind !== 'crisis') };

  terminal.progress('Projecting');
  const { data: months } = await parseMarketData(monthly, {
    rates: ['3M', '10Y'],
    inflation: 'CPI',
    needed: () => ({ factors: ['CPI', '3M', '10Y'] }),
    onWarningDetail,
  });
  const economy = await (await modelOf(LONG_TERM_MODEL)).fit(months, { seed });
  const projection = project(economy, PLAN, { paths: PLAN_PATHS, seed });

  [fitted.diagnostics, risk, stress, projection].flatMap(warningsOf).forEach(terminal.warn);
  const inputs = files.map(({ name, bytes }) => ({
    name,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  }));
  return { fitted, risk, stress, projection, replay: replayPlan(months, PLAN), inputs };
}
