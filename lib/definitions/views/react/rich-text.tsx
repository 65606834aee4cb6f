import type { ComponentProps, ReactNode } from 'react';
import { BLOCK_LIST_MARK } from './marks.js';

interface RichTextProps extends Omit<ComponentProps<'div'>, 'children' | 'dangerouslySetInnerHTML'> {
  /** The value of an `html` or a `blocks` field, which Portico has sanitised. Never give it any other text. */
  html: string | null | undefined;
}

const BLOCKS = /^<div class="lum-blocks">(.*)<\/div>$/s;

/** Rich text or blocks, with the live lists and forms in them. */
export function RichText({ html, className, ...attributes }: RichTextProps): ReactNode {
  // An editor needs a place to fill an empty one.
  const isMarked = Object.keys(attributes).some((name) => name.startsWith('data-lum-'));
  if (!html && !isMarked) return null;
  const blocks = BLOCKS.exec(html ?? '')?.[1];
  const ownClass = blocks !== undefined || BLOCK_LIST_MARK in attributes ? 'lum-blocks' : 'lum-html';
  return (
    <div
      className={className ? `${ownClass} ${className}` : ownClass}
      dangerouslySetInnerHTML={{ __html: blocks ?? html ?? '' }}
      {...attributes}
    />
  );
}
