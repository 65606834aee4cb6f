import type { ReactNode } from 'react';
import type { Row, RowsControl } from '@/lib/doui';

export function Menu({ control }: { control: RowsControl<'lum_menu'> }): ReactNode {
  return (
    <nav className="lum-menu" aria-label={control.label}>
      <MenuLevel rows={control.rows} />
    </nav>
  );
}

function MenuLevel({ rows }: { rows: Row[] }): ReactNode {
  return (
    <ul>
      {rows.map(({ id, href, lang, current, values, children = [] }) => (
        <li key={id}>
          <a href={href} lang={lang} hrefLang={lang} aria-current={current === 'section' ? 'true' : current}>
            {values.title}
          </a>
          {children.length > 0 && <MenuLevel rows={children} />}
        </li>
      ))}
    </ul>
  );
}

export function Breadcrumb({ control }: { control: RowsControl<'lum_breadcrumb'> }): ReactNode {
  return (
    <nav className="lum-breadcrumb" aria-label={control.label}>
      <ol>
        {control.rows.map(({ id, href, current, values }) => (
          <li key={id}>
            {current === 'page' ? <span aria-current="page">{values.title}</span> : <a href={href}>{values.title}</a>}
          </li>
        ))}
      </ol>
    </nav>
  );
}
