// The models that a backtest runs, and the day from which it runs them.
import { type FirstFit, usualModels } from '@esg/backtest';
import type { MarketData, Model } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { MODEL_HELP } from '../request/common.js';
import { type Field, field } from '../request/field.js';
import * as kinds from '../request/kinds.js';
import type { Session } from '../session.js';

export const contenders = field(
  kinds.models,
  '<model>',
  `${MODEL_HELP}; repeat the option for several models (default: a set of fast models that suit the data)`,
);

export function startField(help: string): Field<kinds.Scalar, kinds.Scalar> {
  return field(kinds.start, '<date>', `${help}; for a file without dates, give the number of the return`);
}

/** The models named, or else a quick set that suits the data. */
export function modelsToRun(
  settings: FirstFit & { readonly model?: readonly string[] },
  data: MarketData,
  session: Session,
): Promise<Model[]> {
  const typed = typeof settings.start === 'number' ? settings.start + 1 : 0;
  if (typed >= 1900 && typed <= 2100)
    session.warn(
      warning(
        'START_IS_A_ROW',
        `\`start: ${typed}\` is the number of a return. For the year, write \`start: "${typed}-01"\`.`,
      ),
    );
  return Promise.all((settings.model ?? usualModels(data, settings)).map(session.model));
}
