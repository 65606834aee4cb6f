import type { ReactNode } from 'react';
import { type MenuView, nestedRows, type Row, type RowsView } from '@/lib/rendering/doui';
import { contentMark } from './marks';
import { valueOfRole } from './row-parts';

export function Menu({ control }: { control: MenuView }): ReactNode {
  const { fields, label, html } = control;
  if (html) return <nav className="lum-menu" aria-label={label} dangerouslySetInnerHTML={{ __html: html }} />;
  return (
    <nav className="lum-menu" aria-label={label}>
      <MenuLevel fields={fields} rows={nestedRows(control.rows)} />
    </nav>
  );
}

function MenuLevel({ fields, rows }: { fields: MenuView['fields']; rows: Row[] }): ReactNode {
  return (
    <ul>
      {rows.map(({ id, href, lang, current, values, children = [], isMarked }) => (
        <li key={id} {...contentMark({ id, isMarked })}>
          <a href={href} lang={lang} hrefLang={lang} aria-current={current === 'section' ? 'true' : current}>
            {valueOfRole({ fields, row: { id, values } }, 'isPrimaryName') ?? values.title}
          </a>
          {children.length > 0 && <MenuLevel fields={fields} rows={children} />}
        </li>
      ))}
    </ul>
  );
}

export function Breadcrumb({ control }: { control: RowsView<'breadcrumb'> }): ReactNode {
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
