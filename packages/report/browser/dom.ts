export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element('button', '', label), { type: 'button', onclick: onClick });
}

/** How many downloads of the page have each name. */
const taken = new Map<string, number>();

/** A button that saves CSV, in a file that is named after the kind of report and the headings above it. */
export function downloadButton(source: Element, csv: () => string): HTMLButtonElement {
  const section = source.closest('section');
  const above = Array.from(section?.querySelectorAll('h3, summary') ?? []).findLast(
    (heading) =>
      heading.compareDocumentPosition(source) & Node.DOCUMENT_POSITION_FOLLOWING &&
      heading.parentElement?.contains(source),
  );
  const headings = [section?.querySelector('h2'), source.querySelector('figcaption') ?? above];
  const title = [document.title.split(':')[0], ...headings.map((heading) => heading?.textContent ?? '')].join(
    ' ',
  );
  const name = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['data']).join('-').slice(0, 80);
  const count = (taken.get(name) ?? 0) + 1;
  taken.set(name, count);
  return button('Download CSV', () => {
    // Excel reads a file as UTF-8 only if it starts with a byte order mark.
    const href = URL.createObjectURL(new Blob(['\ufeff', csv()], { type: 'text/csv' }));
    Object.assign(element('a', ''), { href, download: `${name}${count > 1 ? `-${count}` : ''}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
