import type { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Actor, isPorticoError, PorticoError, readSettings } from '@/lib/base/platform';
import { FILES_PARAMETER, refusedFileName } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { attachFile } from '@/lib/rendering/doui';
import { MAX_FORM_VALUES, readForm, storable } from './browser-requests';
import { type MultipartPart, multipartParts } from './multipart';
import { bodyTooLarge, chunksOf, withinLimit } from './read-body';

const MAX_FILES = 30;
const MAX_SHOWN_NAME_LENGTH = 100;

/** What a question tells for a refused file, by the refusal's status. */
const REASONS: Partial<Record<number, string>> = {
  400: 'unreadable',
  413: 'tooLarge',
  415: 'wrongType',
  422: 'unreadable',
};

type FormAddress = Pick<z.input<typeof attachFile.input>, 'serviceInstanceId' | 'interfaceId' | 'placedId' | 'query'>;

interface Post {
  /** A file is among them by its id. */
  values: Record<string, string[]>;
  /** By those ids: what is the same when the file is sent again. */
  fileHashes: Map<string, string>;
}

/** A file that is refused is noted among the values, so that the form shows why beside its question and keeps the rest. */
async function readWithFiles(request: Request, limitKib: number, address: FormAddress, actor?: Actor): Promise<Post> {
  const values = new Map<string, string[]>();
  const fileHashes = new Map<string, string>();
  const counts = { parts: 0, files: 0, textBytes: 0 };

  function add(name: string, value: string): void {
    const earlier = values.get(name) ?? [];
    earlier.push(value);
    values.set(name, earlier);
  }

  function countText(bytes: number): void {
    counts.textBytes += bytes;
    if (counts.textBytes > limitKib * 1024) throw bodyTooLarge(limitKib);
  }

  async function readText(part: MultipartPart): Promise<string> {
    const chunks = [];
    for await (const chunk of part.chunks()) {
      countText(chunk.length);
      chunks.push(chunk);
    }
    return storable(Buffer.concat(chunks).toString());
  }

  /** Returns why it was not taken. */
  async function takeFile(inputName: string, name: string, body: MultipartPart): Promise<string | undefined> {
    counts.files += 1;
    if (counts.files > MAX_FILES) return 'tooMany';
    try {
      const input = { ...address, inputName, name, body: { chunks: () => body.chunks() } };
      const { id, sha256 } = await run(attachFile, input, { actor });
      add(inputName, id);
      fileHashes.set(id, `${sha256} ${name}`);
      return undefined;
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      // The question may have been taken out meanwhile. If the form has, sending it says so.
      if (error.statusCode === 404) return undefined;
      const reason = REASONS[error.statusCode];
      if (!reason) throw error;
      return reason;
    }
  }

  const body = withinLimit(chunksOf(request), request.headers, limitKib + readSettings().maxFileBytes / 1024);
  for await (const part of multipartParts(body, request.headers.get('content-type') ?? '')) {
    counts.parts += 1;
    if (counts.parts > MAX_FORM_VALUES) {
      throw new PorticoError(413, message('too_many_form_values', { max: MAX_FORM_VALUES }));
    }
    const name = storable(part.name);
    countText(name.length);
    if (part.fileName === undefined) add(name, await readText(part));
    if (!part.fileName) continue;
    const fileName = storable(part.fileName);
    const reason = await takeFile(name, fileName, part);
    if (reason) values.set(refusedFileName(name), [reason, storable(fileName.slice(0, MAX_SHOWN_NAME_LENGTH))]);
  }
  return { values: Object.fromEntries(values), fileHashes };
}

/** @param limitKib of its texts */
export async function readPost(request: Request, limitKib: number, address: FormAddress, actor?: Actor): Promise<Post> {
  const isMultipart = /^multipart\/form-data/i.test(request.headers.get('content-type') ?? '');
  const bringsFiles = isMultipart && new URL(request.url).searchParams.has(FILES_PARAMETER);
  if (bringsFiles) return readWithFiles(request, limitKib, address, actor);
  return { values: await readForm(request, limitKib), fileHashes: new Map() };
}
