import { backtestVar } from '@esg/backtest';
import { EsgError } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { parseColumns } from '@esg/io/browser';
import { FILE_FIELDS, fileOptionsOf } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { maxHorizon, PRINTING, report, seed } from '../request/common.js';
import { ignoredThreads } from '../request/execution.js';
import { field } from '../request/field.js';
import { firstDay, lastDay, levels, names, paths, single, whole } from '../request/kinds.js';
import { backtestResult } from '../results/backtests.js';
import { levelJson } from '../results/records.js';

export const backtest = defineJob({
  name: 'backtest',
  description: 'Runs every VaR and ES backtest on forecasts made by other software.',
  fields: {
    files: field(
      paths,
      '[file]',
      "a table with a row for each day, which holds the day's P&L and the forecasts for that day",
      { default: [] },
    ),
    ...FILE_FIELDS,
    pnl: field(single, '<column>', 'the column of realised P&L; a loss is negative', { required: true }),
    var: field(names, '<columns>', 'the columns of VaR, one for each level, in the unit of the P&L', {
      required: true,
    }),
    es: field(names, '<columns>', 'the columns of expected shortfall, one for each level'),
    level: field(levels, '<levels>', 'the confidence level of each VaR column, such as 0.99', {
      required: true,
    }),
    horizon: field(
      whole(1),
      '<rows>',
      'the number of rows that each P&L spans, if the P&Ls overlap; only rows this far apart are tested',
      { default: 1 },
    ),
    from: field(firstDay, '<date>', 'the first day to test, as YYYY-MM-DD'),
    to: field(lastDay, '<date>', 'the last day to test'),
    ...{ seed, report, threads: ignoredThreads, maxHorizon },
    ...PRINTING,
  },
  result: backtestResult,
  async run(settings, session) {
    const { files, from, to, horizon, seed, es = [] } = settings;
    if (files.length !== 1)
      throw new EsgError('INVALID_OPTION', 'Name one file, with the P&L and the forecasts.');
    const size = settings.level.length;
    if (settings.var.length !== size || (settings.es && es.length !== size)) {
      throw new EsgError(
        'INVALID_OPTION',
        `\`level\` names ${size}, \`var\` ${settings.var.length} and \`es\` ${es.length}. Give one VaR column for each level, and one ES column or none at all.`,
      );
    }
    const { dates, columns } = await parseColumns(await session.read(files[0]), {
      ...fileOptionsOf(settings),
      columns: [settings.pnl, ...settings.var, ...es],
      // The days without a forecast are often the worst, so the backtest must know of them.
      keepGaps: true,
      from,
      to,
      onWarningDetail: session.warn,
    });
    const forecasts = settings.level.map((level, i) => ({
      level,
      var: columns[1 + i],
      es: columns[1 + size + i],
    }));
    const test = backtestVar(
      { pnl: columns[0], levels: forecasts, dates },
      { horizon, seed, missing: 'skip' },
    );
    warningsOf(test).forEach(session.warn);
    const { observations, leftOut, verdict } = test;
    const span = { start: test.dates?.[0] ?? null, end: test.dates?.at(-1) ?? null };
    return {
      result: { observations, ...span, horizon, levels: test.levels.map(levelJson), leftOut, verdict },
      details: { test },
      write: () => session.report(({ varBacktestReport }, run) => varBacktestReport(test, { run })),
    };
  },
});
