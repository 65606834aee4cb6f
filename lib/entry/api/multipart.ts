// Reads multipart/form-data as it arrives, so that a file is never held in memory.
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

const MAX_HEADER_BYTES = 8192;
const HEADER_END = Buffer.from('\r\n\r\n');

export interface MultipartPart {
  name: string;
  /** Absent for a text, and empty for a file input in which nothing was chosen. */
  fileName?: string;
  /** What is left unread is skipped. */
  chunks(): AsyncIterable<Uint8Array>;
}

const malformed = (): PorticoError => new PorticoError(400, message('body_not_a_form'));

class Scanner {
  // The first boundary has no line before it.
  private buffer: Buffer = Buffer.from('\r\n');

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  private async fill(): Promise<void> {
    const next = await this.source.next();
    if (next.done) throw malformed();
    this.buffer = Buffer.concat([this.buffer, next.value]);
  }

  private take(length: number): Buffer {
    const taken = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(length);
    return taken;
  }

  async isAt(text: string): Promise<boolean> {
    while (this.buffer.length < text.length) await this.fill();
    return this.buffer.toString('latin1', 0, text.length) === text;
  }

  /** Yields what stands before the mark, and stays in front of it. */
  async *until(mark: Buffer): AsyncIterable<Buffer> {
    for (;;) {
      const index = this.buffer.indexOf(mark);
      if (index === 0) return;
      // The buffer may end in the mark's beginning.
      const length = index > 0 ? index : this.buffer.length - mark.length;
      if (length > 0) yield this.take(length);
      else await this.fill();
    }
  }

  /** Goes past the mark, and returns what stood before it, unless that is more than the limit. */
  async pass(mark: Buffer, maxKept = 0): Promise<string> {
    const kept = [];
    let size = 0;
    for await (const chunk of this.until(mark)) {
      size += chunk.length;
      if (size <= maxKept) kept.push(chunk);
    }
    this.take(mark.length);
    return size <= maxKept ? Buffer.concat(kept).toString() : '';
  }
}

/** Browsers write quotes and line breaks in a name with percent signs. */
function parameterOf(disposition: string, name: string): string | undefined {
  const [, quoted, bare] = new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^\\s;]*))`, 'i').exec(disposition) ?? [];
  return (quoted ?? bare)?.replace(/%(22|0D|0A)/gi, decodeURIComponent);
}

export async function* multipartParts(
  body: AsyncIterable<Uint8Array>,
  contentType: string,
): AsyncIterable<MultipartPart> {
  const boundary = parameterOf(contentType, 'boundary');
  if (!boundary) throw malformed();
  const delimiter = Buffer.from(`\r\n--${boundary}`);
  const scanner = new Scanner(body[Symbol.asyncIterator]());
  for (;;) {
    await scanner.pass(delimiter);
    if (await scanner.isAt('--')) return;
    const headers = await scanner.pass(HEADER_END, MAX_HEADER_BYTES);
    const [disposition = ''] = /^content-disposition:[^\r\n]*/im.exec(headers) ?? [];
    const name = parameterOf(disposition, 'name');
    if (name === undefined) throw malformed();
    yield { name, fileName: parameterOf(disposition, 'filename'), chunks: () => scanner.until(delimiter) };
  }
}
