// An Excel workbook of one sheet, written as a stream. Its texts are inline, so no table of them grows in memory.
import { type ArchiveEntry, writeArchive } from './archive';

/** With the header. */
export const MAX_SHEET_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;
const MAX_NAME_LENGTH = 31;
/** Excel rounds whole numbers from here on. */
const MAX_EXACT = 1e15;
const DAY_MS = 86_400_000;
/** Excel counts days from here, and counts wrongly before March 1900. */
const EPOCH = Date.UTC(1899, 11, 30);
const FIRST_SOUND_DAY = 61;

/** A text is never a formula. `wallTime` has no zone: `2030-01-31`, or `2030-01-31 14:05:00`. */
export type Cell = string | number | null | { wallTime: string };

export interface Sheet {
  name: string;
  header: string[];
  batches: AsyncIterable<Cell[][]>;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE_PREFIX = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const WORKBOOK_TYPE = `${TYPE_PREFIX}.sheet`;

/** Positions in `cellXfs`. */
const STYLE = { text: 1, header: 2, day: 3, moment: 4 };

// `quotePrefix` keeps a text from becoming a formula when someone edits its cell. Formats 14 and 22 follow the reader's region.
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1"/>
<xf numFmtId="14" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="22" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const CONTENT_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${WORKBOOK_TYPE}.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE_PREFIX}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPE_PREFIX}.styles+xml"/>
</Types>`;

function relationships(targetsByType: Record<string, string>): string {
  const elements = Object.entries(targetsByType).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${elements.join('')}</Relationships>`;
}

/** Without the characters that XML cannot hold. Excel would read `_x0041_` as `A`, so its first mark is spelt out. */
function escapeText(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}

function columnName(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}

function textCell(place: string, text: string, style: number): string {
  const content = escapeText(cut(text, MAX_CELL_LENGTH));
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${content}</t></is></c>`;
}

function writeCell(place: string, cell: Cell): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'string') return textCell(place, cell, STYLE.text);
  if (typeof cell === 'number') {
    return Math.abs(cell) < MAX_EXACT ? `<c r="${place}"><v>${cell}</v></c>` : textCell(place, `${cell}`, STYLE.text);
  }
  const [day, time] = cell.wallTime.split(' ');
  const serial = (Date.parse(`${day}T${time ?? '00:00'}Z`) - EPOCH) / DAY_MS;
  if (Number.isNaN(serial) || serial < FIRST_SOUND_DAY) return textCell(place, cell.wallTime, STYLE.text);
  return `<c r="${place}" s="${time ? STYLE.moment : STYLE.day}"><v>${serial}</v></c>`;
}

async function* writeSheet({ header, batches }: Sheet): AsyncIterable<string> {
  const letters = header.map((_heading, index) => columnName(index));
  const headings = header.map((heading, index) => textCell(`${letters[index]}1`, heading, STYLE.header));
  yield `${DECLARATION}<worksheet xmlns="${MAIN}">
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols><col min="1" max="${header.length}" width="24" customWidth="1"/></cols>
<sheetData><row r="1">${headings.join('')}</row>`;
  let number = 1;
  for await (const rows of batches) {
    let chunk = '';
    for (const row of rows) {
      number += 1;
      const cells = row.map((cell, index) => writeCell(`${letters[index]}${number}`, cell));
      chunk += `<row r="${number}">${cells.join('')}</row>`;
    }
    yield chunk;
  }
  yield '</sheetData></worksheet>';
}

function writeBook(name: string): string {
  // Excel refuses these in a sheet's name.
  const allowed = name.replace(/[\\/?*[\]:'\p{Cc}]+/gu, ' ').trim();
  const sheet = `<sheet name="${escapeText(cut(allowed || '1', MAX_NAME_LENGTH))}" sheetId="1" r:id="rId1"/>`;
  return `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheet}</sheets></workbook>`;
}

export function writeWorkbook(sheet: Sheet): AsyncIterable<Uint8Array> {
  const part = (path: string, xml: string): ArchiveEntry => ({ path, open: () => [DECLARATION + xml] });
  return writeArchive([
    part('[Content_Types].xml', CONTENT_TYPES),
    part('_rels/.rels', relationships({ officeDocument: 'xl/workbook.xml' })),
    part('xl/workbook.xml', writeBook(sheet.name)),
    part('xl/_rels/workbook.xml.rels', relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' })),
    part('xl/styles.xml', STYLES),
    { path: 'xl/worksheets/sheet1.xml', open: () => writeSheet(sheet) },
  ]);
}
