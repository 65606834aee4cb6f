import type { ReactNode } from 'react';
import { translate } from './translate';

/** A link to the next page of a list. */
export async function Pager({ next, href }: { next: string | null; href: string }): Promise<ReactNode> {
  const t = await translate();
  return (
    next && (
      <a href={`${href}cursor=${next}`} className="lum-button justify-self-center">
        {t('Older')}
      </a>
    )
  );
}
