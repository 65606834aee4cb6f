import { Image, type LayoutProps, Link } from 'portico/react';
import type { Settings } from '../settings';

/** When a page of each colour scheme is dark. */
const DARK_MEDIA = { light: 'not all', dark: 'all', system: '(prefers-color-scheme: dark)' };

export function Brand({ website, appearance }: LayoutProps<Settings>) {
  const { logo, logoOnDark, colourScheme, headerTone, showsName } = appearance;
  const image = logo ?? logoOnDark;
  const darkMedia = headerTone === 'dark' ? 'all' : DARK_MEDIA[colourScheme];
  // A website's only logo gets the ground that it was drawn for.
  const ground = logo ? 'bg-white' : 'bg-deep';
  return (
    <Link
      href={website.homeUrl}
      className="mr-auto flex min-w-0 items-center gap-3 font-display text-lg/tight font-heading tracking-tight"
    >
      {image && (
        <picture className={`shrink-0 rounded-sm p-1 ${logo && logoOnDark ? '' : ground}`}>
          {logoOnDark && <source media={darkMedia} srcSet={logoOnDark.src} />}
          <Image image={image} alt="" loading="eager" className="h-8 w-auto max-w-[40vw] object-contain" />
        </picture>
      )}
      <span className={showsName || !image ? undefined : 'sr-only'}>{website.name}</span>
    </Link>
  );
}
