import type { ComponentProps, ReactNode } from 'react';
import type { FileValue } from './props.js';

interface ImageProps extends Omit<ComponentProps<'img'>, 'src' | 'srcSet'> {
  image: FileValue | null | undefined;
}

/** An `<img>` with the file's renditions, size, description and focal point. It loads lazily unless told otherwise. */
export function Image({ image, alt, sizes = '100vw', style, ...attributes }: ImageProps): ReactNode {
  if (!image?.src) return null;
  return (
    <img
      src={image.src}
      srcSet={image.srcSet}
      sizes={image.srcSet && sizes}
      width={image.width}
      height={image.height}
      alt={alt ?? image.alt ?? ''}
      loading="lazy"
      style={{ objectPosition: image.focalPoint, ...style }}
      {...attributes}
    />
  );
}
