import { zipOf } from './service-files';

/** One page, with a line for each text. */
export function pdfOf(...lines) {
  const stream = `BT /F1 12 Tf 14 TL 50 750 Td ${lines.map((line) => `(${line}) '`).join(' ')} ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
  ];
  let text = '%PDF-1.4\n';
  const places = objects.map((object, index) => {
    const place = `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return place;
  });
  const table = `xref\n0 6\n0000000000 65535 f \n${places.join('')}trailer\n<< /Size 6 /Root 1 0 R >>\n`;
  return Buffer.from(`${text}${table}startxref\n${text.length}\n%%EOF\n`, 'latin1');
}

const FORMATS = 'http://schemas.openxmlformats.org';

/** One paragraph, in as many runs as there are texts. */
export const docxOf = (...runs) =>
  zipOf({
    '[Content_Types].xml': `<Types xmlns="${FORMATS}/package/2006/content-types"><Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
    'word/document.xml': `<w:document xmlns:w="${FORMATS}/wordprocessingml/2006/main"><w:body><w:p>${runs.map((run) => `<w:r><w:t xml:space="preserve">${run}</w:t></w:r>`).join('')}</w:p></w:body></w:document>`,
  });

const SHEET = `xmlns="${FORMATS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${FORMATS}/officeDocument/2006/relationships`;

/** A text, a number, a truth value, `{ date }` with Excel's count of days, or `{ error }`. */
function cellXml(cell, address) {
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (cell.error) return `<c r="${address}" t="e"><v>${cell.error}</v></c>`;
  return `<c r="${address}" s="${cell.date ? 1 : 0}"><v>${cell.date ?? cell}</v></c>`;
}

function rowXml(cells, index) {
  const filled = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1)));
  return `<row r="${index + 1}">${filled.join('')}</row>`;
}

/** @param sheets the rows of each sheet, by its name. Both rows and cells may have holes. */
export function xlsxOf(sheets) {
  const each = (write) => Object.keys(sheets).map(write).join('');
  const parts = Object.values(sheets).map((rows, index) => [
    `xl/worksheets/sheet${index}.xml`,
    `<worksheet ${SHEET}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  return zipOf({
    'xl/workbook.xml': `<workbook ${SHEET} xmlns:r="${RELATIONSHIPS}"><sheets>${each((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="s${index}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${FORMATS}/package/2006/relationships"><Relationship Id="styles" Type="${RELATIONSHIPS}/styles" Target="styles.xml"/>${each((_name, index) => `<Relationship Id="s${index}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${index}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${SHEET}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(parts),
  });
}
