import type { ModelList } from '@esg/core';
import { describeOption } from '@esg/core/internal';
import type { Command } from 'commander';
import { jsonFlag } from '../flags/common.js';
import { allModels, modelOf } from '../models.js';
import type { Terminal } from '../terminal/terminal.js';
import { type Line, section, toned } from '../terminal/view.js';

export function configure(command: Command, terminal: Terminal): void {
  command
    .description(
      'Lists the models. Write one as name or name:key=value,key=value, such as garch:variance=gjr,distribution=t.',
    )
    .argument('[name]', "show this model's options")
    .addOption(jsonFlag())
    .action(async (name: string | undefined, flags: { json?: boolean }) => {
      const only = name === undefined ? undefined : (await modelOf(name)).name;
      const families = (await allModels()).filter(
        ({ modelName }) => only === undefined || modelName === only,
      );
      const value = families.map(({ modelName, summary, options }) => ({
        name: modelName,
        summary,
        options,
      }));
      terminal.result(flags, value, (view) => (view.isVerbose || only ? describe(families) : list(families)));
    });
}

function list(families: ModelList): Line[] {
  const rows = families.map(({ modelName, summary }) => [modelName, summary]);
  return [
    ...section(['model', 'is'], rows, 2).slice(1),
    '',
    ...toned('quiet', '"esg models NAME" lists its options.'),
  ];
}

function describe(families: ModelList): string[] {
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
