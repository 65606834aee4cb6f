import type { ComponentProps, ReactNode } from 'react';

interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  /** An item, a reference or a file. Its title is the link's text, unless that has children. */
  item?: { href?: string; title?: string; current?: 'page' | 'section' } | null;
  href?: string | null;
}

const ARIA_CURRENT = { page: 'page', section: 'true' } as const;

/** An `<a>`. Without an address it is no link, and keeps its text. */
export function Link({ item, href = item?.href, children = item?.title, ...attributes }: LinkProps): ReactNode {
  return (
    <a href={href || undefined} aria-current={item?.current && ARIA_CURRENT[item.current]} {...attributes}>
      {children}
    </a>
  );
}
