import type { ReactNode } from 'react';
import type { ListView } from '@/lib/rendering/doui';
import { contentMark, titleMark } from './marks';
import { NamedValue } from './row-parts';

/** A list as a table, with the title as each row's heading. A narrow screen scrolls it sideways. */
export function ItemTable({ control: { rows, fields, label } }: { control: ListView }): ReactNode {
  const shown = fields.filter(({ display }) => display);
  const title = shown.find(({ roles }) => roles.includes('isPrimaryName'));
  const others = shown.filter((field) => field !== title);
  return (
    // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls
    <div className="lum-item-table" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {(title ? [title, ...others] : others).map(({ id, name }) => (
              <th key={id} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id} lang={row.lang} {...contentMark(row)}>
              {title && (
                <th scope="row" {...titleMark({ fields, row })}>
                  {row.href ? <a href={row.href}>{row.values[title.id]}</a> : row.values[title.id]}
                </th>
              )}
              {others.map((field) => (
                <td key={field.id}>{row.values[field.id] && <NamedValue field={field} row={row} />}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
