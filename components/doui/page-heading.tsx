import type { ReactNode } from 'react';
import type { NoticeView, RowsView } from '@/lib/rendering/doui';

export function PageHeading({ control }: { control: RowsView<'pageHeading'> }): ReactNode {
  return control.rows.map(({ id, values: { title, description } }) => (
    <div key={id} className="lum-page-heading">
      <h1>{title}</h1>
      {description && <p>{description}</p>}
    </div>
  ));
}

export function Notice({ control: { title, message, link } }: { control: NoticeView }): ReactNode {
  return (
    <div className="lum-page-heading lum-notice">
      <h1>{title}</h1>
      <p>{message}</p>
      <a href={link.href}>{link.text}</a>
    </div>
  );
}
