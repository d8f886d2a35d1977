/** A line without its figures and spacing, which change when a result does. */
const wordsOf = (line: string): string => line.replace(/[-+\d.,%\s]+/g, ' ').trim();

/**
 * The part of `printed` that a page's excerpt of it should show now. It starts at the line that has the words of
 * the excerpt's first line, and has as many lines as the excerpt.
 */
export function currentExcerpt(excerpt: string, printed: string): string {
  const [shown, lines] = [excerpt, printed].map((text) => text.trimEnd().split('\n'));
  const start = lines.findIndex((line) => wordsOf(line) === wordsOf(shown[0]));
  if (start < 0) throw new Error(`No line is like "${shown[0]}". The commands printed:\n${printed}`);
  return `${lines.slice(start, start + shown.length).join('\n')}\n`;
}
