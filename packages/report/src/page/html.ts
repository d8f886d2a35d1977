/** Control characters other than white space, and the marks that reorder text. */
const UNPRINTABLE = /(?![\n\r\t])[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Markup that is safe to put in a page. Any other value in a template is escaped as text. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    // Control characters are escaped here because all text passes through, including the names inside
    // finished charts.
    this.markup = markup.replace(
      UNPRINTABLE,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }
}

/** What a template takes. Null, undefined and false leave nothing, so that a part can be conditional. */
export type Content = Html | string | number | null | undefined | false | readonly Content[];

export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((markup, part, i) => markup + render(values[i - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === null || content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
