import type { ReactNode } from 'react';
import type { UsesView } from '@/lib/rendering/doui';

export function UsedIn({ view: { label, uses, remark } }: { view: UsesView }): ReactNode {
  return (
    <section className="lum-uses" aria-label={label}>
      <h2>{label}</h2>
      {uses.length > 0 && (
        <ul>
          {uses.map(({ title, place, href }, index) => (
            <li key={index}>
              {href ? <a href={href}>{title}</a> : title} <small>{place}</small>
            </li>
          ))}
        </ul>
      )}
      {remark && <p className="lum-hint">{remark}</p>}
    </section>
  );
}
