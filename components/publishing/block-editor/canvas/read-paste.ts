import type { Block } from '@/lib/definitions/fields';
import { pastedAddress, recognizeEmbed } from '@/lib/definitions/rules';
import { cleanPaste } from '../../editing/rich-text/clean-paste';
import { droppedElements } from '../../editing/rich-text/dropped-markup';
import { parseBody } from '../../editing/rich-text/markup';
import { withFramesAsEmbeds } from '../../editing/rich-text/paste-embeds';
import type { Notice, Upload } from '../model/editor-store';
import { pastedBlocks, picturesInRtf } from '../model/pasted-blocks';
import { blockForImages, embedBlock } from '../model/typed-blocks';

/** Followed by a number, it stands for a picture that came with a paste, and has no address yet. */
const PASTED_PICTURE = '/lumis/pasted/';

export interface Pasted {
  blocks: Block[];
  uploads: Upload[];
  notice?: Notice;
}

export const isImage = ({ type, name }: File): boolean => type.startsWith('image/') || /\.hei[cf]$/i.test(name);

export function readFiles(files: File[]): Pasted {
  const images = files.filter(isImage);
  const notice = images.length < files.length ? 'onlyImages' : undefined;
  if (images.length === 0) return { blocks: [], uploads: [], notice };
  const { block, paths } = blockForImages(images.length);
  const uploads = images.map((file, index) => ({ file, id: block.id, path: paths[index] ?? '' }));
  return { blocks: [block], uploads, notice };
}

function decodePicture(address: string): Blob | undefined {
  const [, type, encoded] = /^data:(image\/(?:png|jpeg|gif|webp));base64,([\w+/]*)=*$/.exec(address) ?? [];
  if (!encoded) return undefined;
  try {
    return new Blob([Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))], { type });
  } catch {
    return undefined;
  }
}

/** The pictures of a document become image blocks. One whose bytes are not on the clipboard leaves an empty block. */
function readHtml(original: string, rtf: string): Pasted {
  const html = withFramesAsEmbeds(original);
  const body = parseBody(html);
  const local = [...body.querySelectorAll('img')].filter(
    (image) => !/^(https?:)?\//.test(image.getAttribute('src') ?? ''),
  );
  const inRtf = picturesInRtf(rtf);
  const pictures = local.map(
    (image, index) => decodePicture(image.src) ?? (inRtf.length === local.length ? inRtf[index] : undefined),
  );
  for (const [index, image] of local.entries()) {
    if (!image.closest('li, table, blockquote')) image.setAttribute('src', PASTED_PICTURE + index);
  }
  // The whole document, since Word tells the kinds of its lists in its styles.
  const source = local.length > 0 ? body.ownerDocument.documentElement.innerHTML : html;
  const cleaned = cleanPaste(source);
  const pasted: Pasted = { blocks: pastedBlocks(cleaned), uploads: [] };
  if (droppedElements(source, cleaned).length > 0) pasted.notice = 'partsDropped';
  for (const { id, fields } of pasted.blocks) {
    if (typeof fields.image !== 'string' || !fields.image.startsWith(PASTED_PICTURE)) continue;
    const index = Number(fields.image.slice(PASTED_PICTURE.length));
    const picture = pictures[index];
    delete fields.image;
    if (picture) {
      const file = new File([picture], `image-${index + 1}.${picture.type.slice('image/'.length)}`);
      pasted.uploads.push({ file, id, path: 'image' });
    } else pasted.notice = 'picturesMissing';
  }
  return pasted;
}

function paragraphsHtml(text: string): string {
  const body = parseBody('');
  for (const line of text.split(/\r?\n/)) body.appendChild(body.ownerDocument.createElement('p')).append(line);
  return body.innerHTML;
}

/** What another program has put on the clipboard, as blocks. */
export function readPaste(data: DataTransfer): Pasted {
  const html = data.getData('text/html');
  const text = data.getData('text/plain');
  // Word copies a picture of the text too.
  const hasWords = parseBody(html).textContent.trim() !== '';
  if (data.files.length > 0 && !hasWords) return readFiles([...data.files]);
  if (recognizeEmbed(text)) return { blocks: [embedBlock(pastedAddress(text))], uploads: [] };
  return readHtml(html || paragraphsHtml(text), data.getData('text/rtf'));
}
