import { escapeAttribute } from 'entities';
import type { Db } from '@/lib/base/platform';
import { fileIdsOf } from '@/lib/definitions/fields';
import { describeFiles } from './file-info';

/** An image of the portal without a `srcset`, in sanitised HTML, where every attribute is in double quotes. */
const PLAIN_IMAGE = /<img\b(?![^>]* srcset=")([^>]*?) src="(\/lumis\/files\/[^"?#]*)"([^>]*)>/g;

/** Loads the portal's images in these texts. Returns a function that adds their renditions and dimensions to a text. */
export async function imageEnricher(db: Db, texts: string[], locale: string): Promise<(html: string) => string> {
  const ids = texts.flatMap((html) => [...html.matchAll(PLAIN_IMAGE)].flatMap(([, , src]) => fileIdsOf(src)));
  const infos = await describeFiles(db, [...new Set(ids)], locale);

  function enrichTag(tag: string, before: string, originalPath: string, after: string): string {
    const info = infos.get(fileIdsOf(originalPath)[0] ?? '');
    if (!info?.src) return tag;
    const { src, srcset, width, height } = info;
    // The text's own path stays, so that a file which the reader may not see does not give its name away.
    const currentPath = info.url.replace(/\?.*/, '');
    const withOriginalPath = (urls: string): string =>
      escapeAttribute(urls).replaceAll(currentPath, () => originalPath);
    const hasAttribute = (name: string): boolean => (before + after).includes(` ${name}="`);

    const attributes = [`src="${withOriginalPath(src)}"`];
    if (srcset) attributes.push(`srcset="${withOriginalPath(srcset)}"`);
    if (srcset && !hasAttribute('sizes')) attributes.push('sizes="(min-width: 800px) 800px, 100vw"');
    if (width && !hasAttribute('width') && !hasAttribute('height')) {
      attributes.push(`width="${width}" height="${height}"`);
    }
    if (!hasAttribute('loading')) attributes.push('loading="lazy"');
    return `<img${before} ${attributes.join(' ')}${after}>`;
  }
  return (html) => html.replace(PLAIN_IMAGE, enrichTag);
}
