// A program: given `pdf` or `docx` and a path, it prints the file's text.
import { readFile } from 'node:fs/promises';

const MAX_LENGTH = 500_000;

async function textOfPdf(bytes: Buffer): Promise<string> {
  const { getDocumentProxy } = await import('unpdf');
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  let text = '';
  for (let number = 1; number <= pdf.numPages && text.length < MAX_LENGTH; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    for (const item of items) {
      if ('str' in item) text += item.hasEOL ? `${item.str}\n` : item.str;
    }
    text += '\n';
  }
  // Rejoins words that are hyphenated at the end of a line.
  return text.replace(/(?<=\p{Ll})[-\u2010]\n(?=\p{Ll})/gu, '');
}

async function textOfDocx(buffer: Buffer): Promise<string> {
  const { default: mammoth } = await import('mammoth');
  const { value } = await mammoth.extractRawText({ buffer });
  return value;
}

const [kind, path = ''] = process.argv.slice(2);
try {
  const bytes = await readFile(path);
  const text = kind === 'pdf' ? await textOfPdf(bytes) : await textOfDocx(bytes);
  process.stdout.write(text.slice(0, MAX_LENGTH), () => process.exit(0));
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
