import { resolve } from 'node:path';
import type { OutcomeOf } from '../job-command.js';
import type { Line, View } from '../terminal/view.js';

export function describe(_: View, { settings, details }: OutcomeOf<'sample'>): Line[] {
  const width = Math.max(...details.samples.map(({ name }) => name.length));
  return [
    `Wrote to ${resolve(settings.out)}:`,
    ...details.samples.map(({ name, holds }) => `${name.padEnd(width)}  ${holds}`),
  ];
}
