import { gzipSync } from 'node:zlib';

/** A zip archive of texts by name. A gzip member supplies each deflate stream and its checksum. */
export function zip(files) {
  const [locals, entries] = [[], []];
  let offset = 0;
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  for (const [name, text] of Object.entries(files)) {
    const member = gzipSync(text);
    const packed = member.subarray(10, -8);
    const common = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0, 0, 0, 33, 0]),
      member.subarray(-8, -4),
      words(packed.length),
      member.subarray(-4),
      words(name.length),
    ]);
    const local = Buffer.concat([words(0x04034b50), common, Buffer.from(name), packed]);
    entries.push(
      Buffer.concat([
        words(0x02014b50),
        Buffer.from([20, 0]),
        common,
        Buffer.alloc(10),
        words(offset),
        Buffer.from(name),
      ]),
    );
    locals.push(local);
    offset += local.length;
  }
  const directory = Buffer.concat(entries);
  return Buffer.concat([
    ...locals,
    directory,
    words(0x06054b50, 0, entries.length * 0x10001, directory.length, offset),
    Buffer.alloc(2),
  ]);
}

/** A workbook of rows by sheet name. A `Date` is a serial with a date format, and `#...` an error cell. */
export function xlsx(sheets, firstRow = 1) {
  const cell = (value, place) => {
    if (value === null) return '';
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`;
    if (value.percent) return `<c r="${place}" s="2"><v>${value.percent}</v></c>`;
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    if (value.startsWith('#')) return `<c r="${place}" t="e"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + firstRow}">${cells.map((value, j) => cell(value, 'ABCDEFGH'[j] + (i + firstRow))).join('')}</row>`;
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  return zip({
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${links}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${links}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}<Relationship Id="s" Type="${links}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs count="3"><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}
