import type { ReactNode } from 'react';
import { translate } from './translate';

export async function ContentIndex({
  screens,
}: {
  screens: Record<'id' | 'name' | 'href' | 'channel' | 'service', string>[];
}): Promise<ReactNode> {
  const t = await translate();
  if (screens.length === 0) {
    return (
      <p className="lum-empty">
        {t('You are signed in, and have no content to edit. An administrator can give you access.')}{' '}
        <a href="/" className="font-medium text-accent underline underline-offset-4">
          {t('Go to the site')}
        </a>
      </p>
    );
  }
  return (
    <section aria-labelledby="content" className="grid grid-cols-1 gap-3 sm:grid-cols-2 md:grid-cols-3">
      <h2 id="content" className="col-span-full font-semibold">
        {t('Content')}
      </h2>
      {screens.map(({ id, name, href, channel, service }) => (
        <a key={id} href={href} className="rounded-xl border border-line bg-surface px-4 py-3 hover:border-accent">
          <span className="block truncate font-medium">{name}</span>
          <span className="block truncate text-sm text-muted">
            {service} · {channel}
          </span>
        </a>
      ))}
    </section>
  );
}
