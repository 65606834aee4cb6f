import { createHash } from 'node:crypto';
import { withLocalPath } from '@/lib/base/files';
import {
  errorCode,
  errorMessage,
  log,
  newId,
  PorticoError,
  readSettings,
  userIdOf,
  type Context,
  type StoredFile,
  type Body,
} from '@/lib/base/platform';
import { formatSize, message } from '@/lib/base/language';
import { detectType, hasAllowedName, hasAllowedType, HEAD_BYTES } from './detect-type';
import type { FileLimits } from './file-limits';
import { measureImage, measureSvg, RASTER_TYPES } from './images';
import { discardFile, pendingTotals } from './pending-uploads';
import { originalOf, renditionOf, THUMBNAIL_WIDTH } from './renditions';

/** What one person may have uploaded and not attached: so many files, or the room of so many of the largest. */
const MAX_PENDING = { files: 1000, largest: 10 };

/** Streams an upload into the store, checking it on the way. It is pending until content uses it. A refusal leaves nothing. */
export async function receiveFile(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  { name, body, locale = 'en_US' }: { name: string; body: Body; locale?: string },
  { maxBytes, extensions }: FileLimits,
  // An import attaches all of its files at its end, however many they are.
  { isCounted } = { isCounted: true },
): Promise<StoredFile> {
  const tooLarge = new PorticoError(413, message('upload_over_limit', { limit: formatSize(maxBytes, locale) }));
  const wrongType = new PorticoError(415, message('upload_wrong_type', { types: extensions.join(', ') }));
  if ((body.length ?? 0) > maxBytes) throw tooLarge;
  if (!hasAllowedName(name, extensions)) throw wrongType;
  const pending = isCounted ? await pendingTotals(db, actor) : { count: 0, bytes: 0 };
  if (pending.count >= MAX_PENDING.files || pending.bytes >= MAX_PENDING.largest * readSettings().maxFileBytes)
    throw new PorticoError(429, message('too_many_uploads'));

  const hash = createHash('sha256');
  let size = 0;
  let head = Buffer.alloc(0);
  let type = '';
  async function checkType(): Promise<void> {
    type ||= await detectType(head.subarray(0, HEAD_BYTES), name);
    if (!hasAllowedType(type, extensions)) throw wrongType;
  }
  async function* checked(): AsyncIterable<Uint8Array> {
    for await (const chunk of body.chunks()) {
      if ((size += chunk.length) > maxBytes) throw tooLarge;
      if (!type && (head = Buffer.concat([head, chunk])).length >= HEAD_BYTES) await checkType();
      hash.update(chunk);
      yield chunk;
    }
    await checkType();
  }

  const { id } = await db.storedFile.create({
    data: { id: newId(), name, uploadedBy: userIdOf(actor), size: body.length },
  });
  try {
    await originalOf(id).parent?.mkdirs();
    await originalOf(id).write(checked());
    const image = RASTER_TYPES.includes(type) ? await checkImage(id) : type === 'image/svg+xml' && measureSvg(head);
    return await db.storedFile.update({ where: { id }, data: { size, type, sha256: hash.digest('hex'), ...image } });
  } catch (error) {
    // What cannot be discarded now is pruned later.
    await discardFile(db, id).catch(() => undefined);
    if (errorCode(error) !== 'NO_SPACE') throw error;
    log().error({ reason: errorMessage(error) }, 'An upload found the disk full');
    throw new PorticoError(507, message('disk_full'));
  }
}

/** Making the thumbnail decodes every pixel, so an image that passes can be shown. */
function checkImage(id: string): Promise<Pick<StoredFile, 'width' | 'height' | 'hasRenditions'>> {
  const { maxMegapixels } = readSettings();
  function explain(error: unknown): never {
    // The store's errors have a code or a name of their own, and the decoder's have neither.
    const isDecoder = error instanceof Error && error.name === 'Error' && !errorCode(error);
    throw isDecoder ? new PorticoError(422, message('image_damaged')) : error;
  }
  return withLocalPath(originalOf(id), async (path) => {
    const { width, height, isAnimated } = await measureImage(path).catch(explain);
    if (width * height > maxMegapixels * 1e6)
      throw new PorticoError(422, message('image_too_large', { max: maxMegapixels }));
    if (!isAnimated) await renditionOf({ id, width }, THUMBNAIL_WIDTH, path).catch(explain);
    return { width, height, hasRenditions: !isAnimated };
  });
}
