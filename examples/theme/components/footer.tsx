import { Holder, type LayoutProps, Menu } from 'portico/react';
import type { Settings } from '../settings';

export function Footer({ website, appearance }: LayoutProps<Settings>) {
  return (
    <footer className="on-light border-t border-line">
      <div className="frame flex flex-wrap justify-between gap-x-16 gap-y-8 py-12 text-sm text-muted">
        <div className="max-w-md min-w-0 space-y-2">
          <p className="font-display text-base font-heading text-ink">{website.name}</p>
          <Holder name="footer" className="leading-relaxed [&_a]:underline" />
          <Menu name="social" />
        </div>
        <Menu name="footer" />
        {appearance.smallPrint && <p className="w-full text-xs">{appearance.smallPrint}</p>}
      </div>
    </footer>
  );
}
