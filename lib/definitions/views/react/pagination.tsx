import type { ComponentProps, ReactNode } from 'react';
import type { PaginationValue } from './props.js';

interface PaginationProps extends Omit<ComponentProps<'nav'>, 'children'> {
  pagination: PaginationValue | undefined;
}

/** The links to a list's pages. It draws nothing while there is only one. */
export function Pagination({ pagination, className = 'lum-pagination', ...attributes }: PaginationProps): ReactNode {
  if (!pagination || pagination.totalPages < 2) return null;
  const { pages, currentPage, previous, next, labels } = pagination;
  return (
    <nav className={className} aria-label={labels.pagination} {...attributes}>
      {previous && (
        <a rel="prev" href={previous.href}>
          {labels.previous}
        </a>
      )}
      <ul>
        {pages.map(({ number, href }, index) => (
          <li key={number} className={number > (pages[index - 1]?.number ?? 0) + 1 ? 'lum-after-gap' : undefined}>
            <a href={href} aria-current={number === currentPage ? 'page' : undefined}>
              {number}
            </a>
          </li>
        ))}
      </ul>
      {next && (
        <a rel="next" href={next.href}>
          {labels.next}
        </a>
      )}
    </nav>
  );
}
