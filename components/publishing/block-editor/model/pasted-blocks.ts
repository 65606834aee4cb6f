import { DomUtils, parseDocument } from 'htmlparser2';
import type { Block } from '@/lib/definitions/fields';
import { readPlaceholderJson, recognizeEmbed } from '@/lib/definitions/rules';
import { embedBlock, imageBlock, tableBlock, textBlock } from './typed-blocks';

type HtmlNode = ReturnType<typeof parseDocument>['children'][number];

const LINE = /^(p|h\d)$/;
const SECTION_HEADING = /^h[12]$/;
const WHOLE = /^(p|h\d|ul|ol|blockquote|pre|hr|table|div|figure)$/;

const tagOf = (node: HtmlNode): string => ('attribs' in node ? node.name : '');

const htmlOf = (nodes: HtmlNode | HtmlNode[]): string => DomUtils.getOuterHTML(nodes, { encodeEntities: 'utf8' });

/** Words and images that stand between the paragraphs get one of their own. */
function paragraphsOf(html: string): HtmlNode[] {
  const runs: HtmlNode[][] = [[]];
  for (const node of parseDocument(html).children) {
    if (WHOLE.test(tagOf(node))) runs.push([node], []);
    else runs.at(-1)?.push(node);
  }
  return runs.flatMap((run) => {
    if (run.some((node) => WHOLE.test(tagOf(node)))) return run;
    return htmlOf(run).trim() ? parseDocument(`<p>${htmlOf(run)}</p>`).children : [];
  });
}

/** Takes a paragraph's images out of it. Those in a list or a table stay where they are. */
function takeImages(line: HtmlNode): Block[] {
  return DomUtils.getElementsByTagName('img', line).map((image) => {
    DomUtils.removeElement(image);
    const { src, alt } = image.attribs;
    return imageBlock({ ...(src && { image: src }), ...(alt && { alt }) });
  });
}

/** A pasted frame has become a placeholder for an embed. */
function placedBlock(node: HtmlNode): Block | undefined {
  if (!('attribs' in node) || node.attribs['data-block'] !== 'embed') return undefined;
  const fields = readPlaceholderJson(node.attribs['data-fields'] ?? '');
  return typeof fields === 'object' ? { ...embedBlock(''), fields: { ...fields } } : undefined;
}

/** Of HTML that has been cleaned. Each heading begins a block, so that a section can be moved as one. */
export function pastedBlocks(html: string): Block[] {
  const blocks: Block[] = [];
  let text = '';
  function endText(...following: Block[]): void {
    if (text) blocks.push(textBlock(text));
    blocks.push(...following);
    text = '';
  }
  for (const node of paragraphsOf(html)) {
    const tag = tagOf(node);
    const words = DomUtils.textContent(node).trim();
    const images = LINE.test(tag) ? takeImages(node) : [];
    const placed = placedBlock(node);
    if (SECTION_HEADING.test(tag)) endText();
    if (tag === 'table') endText(tableBlock(htmlOf(node)));
    else if (placed) endText(placed);
    else if (tag === 'p' && recognizeEmbed(words)) endText(embedBlock(words));
    else if (words || !LINE.test(tag)) text += htmlOf(node);
    if (images.length > 0) endText(...images);
  }
  endText();
  return blocks;
}

/** Word's HTML names its pictures by files on the person's disk. Their bytes are in the RTF that it copies too. */
export function picturesInRtf(rtf: string): (Blob | undefined)[] {
  // Each is followed by a copy for older programs.
  const pictures = rtf.split(/(?<!\\nonshppict\s?)\{\\pict\b/).slice(1);
  return pictures.map((picture) => {
    // Its id, which comes first, has 32 digits.
    const [, format, hex = ''] = /\\(png|jpeg)blip\b[^]{0,400}?[\s}]([\da-f]{40}[\da-f\s]*)\}/i.exec(picture) ?? [];
    const digits = hex.replace(/\s/g, '');
    const bytes = new Uint8Array(digits.length >> 1).map((_, at) => parseInt(digits.slice(at * 2, at * 2 + 2), 16));
    return format ? new Blob([bytes], { type: `image/${format}` }) : undefined;
  });
}
