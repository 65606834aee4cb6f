import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import './admin.css';

export const dynamic = 'force-dynamic';

export const metadata: Metadata = {
  title: { default: 'Portico', template: '%s · Portico' },
  robots: 'noindex',
  referrer: 'same-origin',
};

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="min-h-dvh bg-canvas text-[15px] text-ink antialiased">{children}</body>
    </html>
  );
}
