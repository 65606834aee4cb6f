import type { BlockValues } from './block-values';
import { attributes, type Markup, markup } from './markup';

interface PictureOptions {
  /** The most pixels that it is likely to take on a wide screen. Without it, the whole screen. */
  width?: number;
  isEager?: boolean;
  href?: string;
}

/** The field `image`, with `alt` and `isDecoration` beside it. It may hold an address in the place of a file. */
export function picture(values: BlockValues, { width, isEager, href }: PictureOptions): Markup | undefined {
  const [file] = values.files('image');
  const src = file ? file.src : values.text('image');
  if (!src) return values.placeholder('image', 'lum-image-placeholder');
  const alt = values.stored('isDecoration') ? '' : values.text('alt') || (file?.alt ?? '');
  const sizes = width ? `(min-width: 768px) ${width}px, 100vw` : '100vw';
  const image = markup`<img class="lum-image"${attributes({
    src,
    alt,
    width: file?.width,
    height: file?.height,
    srcset: file?.srcset,
    sizes: file?.srcset && sizes,
    loading: isEager ? undefined : 'lazy',
    style: file?.focalPoint && `object-position:${file.focalPoint}`,
  })}${values.mark('image')}>`;
  if (!href || values.isCanvas) return image;
  // A link needs a name, also where its picture has none.
  const name = alt ? undefined : values.text('caption') || (file?.title ?? href);
  return markup`<a${attributes({ href, 'aria-label': name })}>${image}</a>`;
}
