import { decodeHTML, escapeAttribute } from 'entities';
import type { MessageCode } from '@/lib/base/language';
import { sanitizeHtml } from '@/lib/definitions/fields';

const BLOCK =
  'address|article|aside|blockquote|caption|col|colgroup|dd|details|div|dl|dt|figcaption|figure|footer|h[1-6]|header|hr|li|nav|ol|p|pre|section|summary|table|tbody|td|tfoot|th|thead|tr|ul';
const BLOCK_TAG = new RegExp(`(<pre\\b.*?</pre>|</?(?:${BLOCK})\\b[^<>]*>)`, 'is');
/** Those whose text is not wrapped, unless it has blank lines. */
const HOLDS_TEXT = /^<(?:address|caption|dd|div|dt|figcaption|figure|h[1-6]|li|p|summary|td|th)\b/i;

/** The classic editor stores no `<p>`: a blank line ends a paragraph, and a single one is a break. */
export function withParagraphs(html: string): string {
  const parts = html.replace(/<[^<>]*>/g, (tag) => tag.replaceAll('\n', ' ')).split(BLOCK_TAG);
  const open: string[] = [];
  const written = parts.map((part, index) => {
    // Splitting by a capturing pattern puts the tags at the odd indexes.
    if (index % 2 === 1) {
      if (part.startsWith('</')) open.pop();
      else if (!/^<(pre|hr|col)\b/i.test(part)) open.push(part);
      return part;
    }
    const paragraphs = part
      .split(/\n\s*\n/)
      .flatMap((each) => each.trim().replace(/(?:<br\s*\/?>)?[ \t]*\n/gi, '<br />') || []);
    const inside = open.at(-1) ?? '';
    if (/^<(p|h[1-6])\b/i.test(inside)) return paragraphs.join('<br /><br />');
    return paragraphs.length === 1 && HOLDS_TEXT.test(inside)
      ? paragraphs[0]
      : paragraphs.map((each) => `<p>${each}</p>`).join('\n');
  });
  return written.join('');
}

export interface Converting {
  /** Portico's address for one of the blog's. */
  addressOf(url: string): string | undefined;
  /** The images of a gallery: those with these ids, or else the post's own. */
  galleryOf(keys: string[]): { src: string; alt: string }[];
  leaveOut(what: MessageCode): void;
}

const linkTo = (url: string): string => `<a href="${escapeAttribute(url)}">${escapeAttribute(url)}</a>`;

function captionHtml(attributes: string, inner: string): string {
  const [, image = '', text = ''] = /^\s*((?:<a\b[^>]*>\s*)?<img\b[^>]*>(?:\s*<\/a>)?)?(.*)$/s.exec(inner) ?? [];
  const caption = text.trim() || (/\bcaption="([^"]*)"/.exec(attributes)?.[1] ?? '');
  return `<figure>${image}<figcaption>${caption}</figcaption></figure>`;
}

function galleryHtml(attributes: string, converting: Converting): string {
  const keys = /\bids=["']?([\d, ]+)/.exec(attributes)?.[1]?.match(/\d+/g) ?? [];
  return converting
    .galleryOf(keys)
    .map(({ src, alt }) => `<figure><img src="${escapeAttribute(src)}" alt="${escapeAttribute(alt)}" /></figure>`)
    .join('');
}

function withoutShortcodes(html: string, converting: Converting): string {
  return html
    .replace(
      /\[(?:wp_)?caption\b([^\]]*)\](.{0,5000}?)\[\/(?:wp_)?caption\]/gs,
      (_, attributes: string, inner: string) => captionHtml(attributes, inner),
    )
    .replace(/\[gallery\b([^\]]*)\]/g, (_, attributes: string) => galleryHtml(attributes, converting))
    .replace(/\[embed[^\]]*\](\S{1,2000}?)\[\/embed\]/g, (_, url: string) => linkTo(url))
    .replace(/\[(?:audio|video)\b[^\]]*?(https?:[^\s"'\]]+)[^\]]*\](?:\[\/(?:audio|video)\])?/g, (_, url: string) =>
      linkTo(url),
    )
    .replace(/\[[a-z][\w-]+ [^\][=]*=[^\][]*\]/g, (shortcode) => {
      converting.leaveOut('left_out_shortcodes');
      return shortcode;
    });
}

/** Drops the blocks that WordPress renders on the fly, and turns embeds into links. */
function withoutEmbeds(html: string, converting: Converting): string {
  return html
    .replace(/<!-- wp:[^>]*\/-->/g, () => {
      converting.leaveOut('left_out_dynamic_blocks');
      return '<!-- wp: -->';
    })
    .replace(
      /<(iframe|video|audio|embed|object|script|form)\b([^<>]*)>(?:\s*<\/\1>)?/gi,
      (tag, name: string, attributes: string) => {
        converting.leaveOut('left_out_embeds');
        const source = !/script/i.test(name) && /\bsrc=["'](https?:[^"']+)/.exec(attributes)?.[1];
        return source ? linkTo(decodeHTML(source)) : tag;
      },
    );
}

/** Points links and images at the portal, where the import brings their targets. */
function withPortalUrls(html: string, converting: Converting): string {
  return html.replace(/<(?:a|img)\b[^>]*>/g, (tag) => {
    const [, name, url = ''] = / (href|src)="([^"]*)"/.exec(tag) ?? [];
    const portalUrl = converting.addressOf(decodeHTML(url));
    if (!portalUrl) return tag;
    const withoutSizes = tag.replace(/ (srcset|sizes)="[^"]*"/g, '');
    return withoutSizes.replace(` ${name}="${url}"`, () => ` ${name}="${escapeAttribute(portalUrl)}"`);
  });
}

export function convertHtml(original: string, converting: Converting): string {
  let html = original.replace(/\r\n?/g, '\n');
  html = withoutShortcodes(html, converting);
  html = withoutEmbeds(html, converting);
  const isFromClassicEditor = !html.includes('<!-- wp:');
  if (isFromClassicEditor) html = withParagraphs(html.replace(/<!--.*?-->|<(script|style)\b.*?<\/\1>/gis, ''));
  html = sanitizeHtml(html);
  return withPortalUrls(html, converting).trim();
}
