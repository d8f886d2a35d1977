import { Option } from 'commander';
import { MODEL_HELP } from './model.js';
import { firstDay, repeated } from './values.js';

export function modelsFlag(): Option {
  return new Option(
    '--model <model>',
    `${MODEL_HELP}; repeat it (default: a quick set that suits the file)`,
  ).argParser(repeated);
}

/** A date stays text. A row number becomes the number of rows before it, as the library counts. */
export function startFlag(help: string): Option {
  return new Option('--start <date>', `${help}; in a file without dates, the number of its return`).argParser(
    (text) => (/^[1-9]\d*$/.test(text) ? Number(text) - 1 : firstDay(text)),
  );
}
