/** Writes .xlsx workbooks as ECMA-376 lays them out, with no help from the library that reads them. */
import { deflateRawSync } from 'node:zlib';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes) {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);

export function zip(files) {
  const [entries, directory]: Buffer[][] = [[], []];
  for (const [path, text] of Object.entries<string>(files)) {
    const [name, bytes, offset] = [Buffer.from(path), Buffer.from(text), Buffer.concat(entries).length];
    const packed = deflateRawSync(bytes);
    const about = [words(20, 0, 8, 0, 33), longs(crc32(bytes), packed.length, bytes.length), words(name.length, 0)];
    entries.push(longs(0x04034b50), ...about, name, packed);
    directory.push(longs(0x02014b50), words(20), ...about, words(0, 0, 0), longs(0, offset), name);
  }
  const [body, index, count] = [Buffer.concat(entries), Buffer.concat(directory), Object.keys(files).length];
  const end = [longs(0x06054b50), words(0, 0, count, count), longs(index.length, body.length), words(0)];
  return Buffer.concat([body, index, ...end]);
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const relations = (list) =>
  '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
  list.map(([type, to], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${type}" Target="${to}"/>`).join('') +
  '</Relationships>';

/**
 * A sheet is its rows, or `{ rows, hidden, hiddenRow, merge }`. A cell is a number, a text, null, or
 * `{ value, formula, error, format }`, where a format is the number of a built-in one or its own code.
 */
export function workbook(sheets) {
  const [strings, formats]: any[][] = [[], [0]];
  const indexIn = (list, item) => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);
  const cellXml = (cell, address) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${indexIn(strings, cell)}</v></c>`;
    const { value, formula, error, format = 0 } = typeof cell === 'number' ? ({ value: cell } as any) : cell;
    const inside =
      (formula ? `<f>${formula}</f>` : '') + ((error ?? value) === undefined ? '' : `<v>${error ?? value}</v>`);
    return `<c r="${address}" s="${indexIn(formats, format)}"${error ? ' t="e"' : ''}>${inside}</c>`;
  };
  const list = Object.entries<any>(sheets).map(([name, sheet]) => ({
    name,
    ...(sheet.rows ? sheet : { rows: sheet }),
  }));
  const parts = list.map(({ rows, hiddenRow, merge }, i) => {
    const data = rows.map((cells, r) => {
      const xml = cells.map((cell, c) => cellXml(cell, `${String.fromCharCode(65 + c)}${r + 1}`)).join('');
      return xml && `<row r="${r + 1}"${hiddenRow === r + 1 ? ' hidden="1"' : ''}>${xml}</row>`;
    });
    const merges = merge ? `<mergeCells><mergeCell ref="${merge}"/></mergeCells>` : '';
    const xml = `<worksheet ${MAIN}><sheetData>${data.join('')}</sheetData>${merges}</worksheet>`;
    return [`xl/worksheets/sheet${i}.xml`, xml];
  });
  const links = list.map(
    ({ name, hidden }, i) =>
      `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"${hidden ? ' state="hidden"' : ''}/>`,
  );
  const own = formats.map((code, i) =>
    code.length ? `<numFmt numFmtId="${164 + i}" formatCode="${escaped(code)}"/>` : '',
  );
  const styles = formats.map((code, i) => `<xf numFmtId="${code.length ? 164 + i : code}" applyNumberFormat="1"/>`);
  return zip({
    '[Content_Types].xml': '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${OFFICE}"><sheets>${links.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...list.map((_, i) => ['worksheet', `worksheets/sheet${i}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts>${own.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(parts),
  });
}
