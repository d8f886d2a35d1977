import type { ModelList } from '@esg/core';
import { describeOption } from '@esg/core/internal';
import type { OutcomeOf } from '../job-command.js';
import { type Line, section, toned, type View } from '../terminal/view.js';

export function describe(view: View, { settings, details: { families } }: OutcomeOf<'models'>): Line[] {
  return view.isVerbose || settings.name ? optionLines(families) : list(families);
}

function list(families: ModelList): Line[] {
  const rows = families.map(({ modelName, summary }) => [modelName, summary]);
  return [
    ...section(['model', 'description'], rows, 2).slice(1),
    '',
    ...toned('quiet', '"esg models NAME" lists the options of a model.'),
  ];
}

function optionLines(families: ModelList): string[] {
  return families.flatMap(({ modelName, summary, options }) => {
    const settings = Object.entries(options).map(([key, spec]) => [
      `${key}=${spec.default}`,
      `${spec.help} [${describeOption(spec)}]`,
    ]);
    const width = Math.max(...settings.map(([setting]) => setting.length));
    return [
      `${modelName}: ${summary}`,
      ...settings.map(([setting, help]) => `  ${setting.padEnd(width)}  ${help}`),
      '',
    ];
  });
}
