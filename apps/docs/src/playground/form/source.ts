import type { InputFile, Source } from '../messages.js';
import { type CURVE_FIELDS, READING_FIELDS } from './common-fields.js';
import type { Fields, Form } from './form.js';

/** The files with the fields that say how they are read. Only the fields that the page shows for them are read. */
export function sourceOf(form: Form<Fields>, fields: Fields, files: readonly InputFile[]): Source {
  const hasPositions = files.some(({ role }) => role === 'positions');
  const keys = [
    ...(files.length > 0 ? Object.keys(READING_FIELDS) : []),
    ...(hasPositions ? ['base', 'proxy'] : []),
  ];
  const curveForm = form as Form<typeof CURVE_FIELDS>;
  return {
    files,
    options: Object.fromEntries(keys.filter((key) => key in fields).map((key) => [key, form.optional(key)])),
    curves: files
      .filter(({ role }) => role === 'curve')
      .map(({ name }) => ({
        file: name,
        quote: curveForm.optional('curveQuote', name) ?? 'par',
        currency: curveForm.optional('curveCurrency', name),
      })),
  };
}
