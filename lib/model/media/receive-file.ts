import { createHash } from 'node:crypto';
import { withLocalPath } from '@/lib/base/files';
import { formatSize, message } from '@/lib/base/language';
import {
  type Body,
  type Context,
  errorCode,
  errorMessage,
  log,
  newId,
  PorticoError,
  readSettings,
  type StoredFile,
} from '@/lib/base/platform';
import { detectType, hasAllowedName, hasAllowedType, HEAD_BYTES } from './detect-type';
import type { FileLimits } from './file-limits';
import { measureImage, measureSvg, RASTER_TYPES, refuseDamaged } from './images';
import { discardFile, pendingTotals, uploaderOf } from './pending-uploads';
import { ensureRendition, originalOf, THUMBNAIL_WIDTH } from './renditions';

/** Limits on one person's uploads that nothing uses yet. Their total size is a multiple of the largest file allowed. */
const MAX_PENDING_FILES = 1000;
const MAX_PENDING_SIZE_FACTOR = 10;

interface Upload {
  name: string;
  body: Body;
  locale?: string;
  uploadedBy?: string | null;
}

async function checkPendingQuota({ db, actor }: Pick<Context, 'db' | 'actor'>): Promise<void> {
  const { count, bytes } = await pendingTotals(db, actor);
  const maxBytes = MAX_PENDING_SIZE_FACTOR * readSettings().maxFileBytes;
  if (count >= MAX_PENDING_FILES || bytes >= maxBytes) throw new PorticoError(429, message('too_many_uploads'));
}

/** Streams an upload into the store, checking it on the way. It is pending until content uses it. A refusal leaves nothing. */
export async function receiveFile(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  { name, body, locale = 'en_US', uploadedBy = uploaderOf(actor) }: Upload,
  { maxBytes, extensions }: FileLimits,
  // An import attaches all of its files at its end, however many they are.
  { isCounted } = { isCounted: true },
): Promise<StoredFile> {
  const tooLarge = new PorticoError(413, message('upload_over_limit', { limit: formatSize(maxBytes, locale) }));
  const wrongType = new PorticoError(415, message('upload_wrong_type', { types: extensions.join(', ') }));
  if ((body.length ?? 0) > maxBytes) throw tooLarge;
  if (!hasAllowedName(name, extensions)) throw wrongType;
  if (isCounted) await checkPendingQuota({ db, actor });

  const hash = createHash('sha256');
  let size = 0;
  let head = Buffer.alloc(0);
  let type = '';
  async function checkType(): Promise<void> {
    type ||= await detectType(head.subarray(0, HEAD_BYTES), name);
    if (!hasAllowedType(type, extensions)) throw wrongType;
  }
  async function* checkedChunks(): AsyncIterable<Uint8Array> {
    for await (const chunk of body.chunks()) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      if (!type) {
        head = Buffer.concat([head, chunk]);
        if (head.length >= HEAD_BYTES) await checkType();
      }
      hash.update(chunk);
      yield chunk;
    }
    await checkType();
  }

  const { id } = await db.storedFile.create({
    data: { id: newId(), name, uploadedBy, size: body.length },
  });
  try {
    await originalOf(id).parent?.mkdirs();
    await originalOf(id).write(checkedChunks());
    const svgSize = type === 'image/svg+xml' ? measureSvg(head) : undefined;
    const imageColumns = RASTER_TYPES.includes(type) ? await checkImage(id, type) : svgSize;
    return await db.storedFile.update({
      where: { id },
      data: { size, type, sha256: hash.digest('hex'), ...imageColumns },
    });
  } catch (error) {
    // What cannot be discarded now is pruned later.
    await discardFile(db, id).catch(() => undefined);
    if (errorCode(error) !== 'NO_SPACE') throw error;
    log().error({ reason: errorMessage(error) }, 'An upload found the disk full');
    throw new PorticoError(507, message('disk_full'));
  }
}

/** Making the thumbnail decodes every pixel, so an image that passes can be shown. */
function checkImage(id: string, type: string): Promise<Pick<StoredFile, 'width' | 'height' | 'hasRenditions'>> {
  return withLocalPath(originalOf(id), async (path) => {
    const { width, height, isAnimated } = await measureImage(path);
    if (!isAnimated) await ensureRendition({ id, width, type }, THUMBNAIL_WIDTH, path).catch(refuseDamaged);
    return { width, height, hasRenditions: !isAnimated };
  });
}
