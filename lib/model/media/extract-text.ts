// A program: given `pdf` or `docx` and a path, it prints the file's text.
import { readFile } from 'node:fs/promises';

const MAX_LENGTH = 500_000;

async function textOfPdf(bytes: Buffer): Promise<string> {
  const { getDocumentProxy } = await import('unpdf');
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  let text = '';
  for (let number = 1; number <= pdf.numPages && text.length < MAX_LENGTH; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    text += `${items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('')}\n`;
  }
  // A word that a line's end divides.
  return text.replace(/(?<=\p{Ll})[-\u2010]\n(?=\p{Ll})/gu, '');
}

async function textOfDocx(buffer: Buffer): Promise<string> {
  const { default: mammoth } = await import('mammoth');
  return (await mammoth.extractRawText({ buffer })).value;
}

const [kind, path = ''] = process.argv.slice(2);
try {
  const text = await (kind === 'pdf' ? textOfPdf : textOfDocx)(await readFile(path));
  process.stdout.write(text.slice(0, MAX_LENGTH), () => process.exit(0));
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
