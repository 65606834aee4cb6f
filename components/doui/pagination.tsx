import type { ReactNode } from 'react';
import type { PaginationView } from '@/lib/rendering/doui';

export function Pagination({
  control: { pages, currentPage, previous, next, labels },
}: {
  control: PaginationView;
}): ReactNode {
  return (
    <nav className="lum-pagination" aria-label={labels.pagination}>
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
