'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { scrollLinkIntoView } from '@/components/ui/scroll-link-into-view';

export interface AreaLink {
  href: string;
  name: string;
}

export function AreaLinks({ links, className }: { links: AreaLink[]; className: string }): ReactNode {
  const path = usePathname().replace('/admin/compose', '/admin/site');
  const current = links.findLast(({ href }) => (href === '/admin' ? path === href : path.startsWith(href)));
  return links.map((link) => (
    <a
      key={link.href}
      ref={link === current ? scrollLinkIntoView : undefined}
      href={link.href}
      aria-current={link === current ? 'true' : undefined}
      className={className}
    >
      {link.name}
    </a>
  ));
}
