// The figures of the manual's pages on optimising and on generated histories. Name the parts to run; without any, all run.
import { drawdownStudy, otherPanels, panels } from './optimize/backtests.js';
import { hedgeStudy } from './optimize/hedges.js';
import { trendStudy } from './optimize/trends.js';

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  panels,
  'other-panels': otherPanels,
  hedge: hedgeStudy,
  trends: trendStudy,
  drawdown: drawdownStudy,
};

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part ${unknown}. Choose from ${Object.keys(PARTS).join(', ')}.`);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const start = process.cpuUsage();
  console.log(`\n${part}`);
  await PARTS[part]();
  console.log(`${(process.cpuUsage(start).user / 1e6).toFixed(0)} s of processor time`);
}
