import type { HTMLAttributes, ReactNode } from 'react';
import { HtmlNodes, type Replace } from '@/components/render/html-nodes';
import { type FieldDefinition, type FieldRole, hasBlocks, isMarkup } from '@/lib/definitions/fields';
import { parseHtml } from '@/lib/definitions/layouts';
import type { Row } from '@/lib/rendering/doui';
import { FileLink, ShownFile } from './files/shown-file';
import { fieldMark } from './marks';

interface RowProps {
  fields: FieldDefinition[];
  row: Row;
}

export function valueOfRole({ fields, row }: RowProps, role: FieldRole): string | undefined {
  const field = fields.find(({ roles, display }) => display && roles.includes(role));
  return (field && row.values[field.id]) || undefined;
}

export function PublishedDate({ row: { published } }: { row: Row }): ReactNode {
  return (
    published && (
      <time className="lum-date" dateTime={published.iso}>
        {published.text}
      </time>
    )
  );
}

export function IntroductionImage({ fields, row, isLarge }: RowProps & { isLarge?: boolean }): ReactNode {
  const field = fields.find(({ roles, display }) => display && roles.includes('isIntroductionImage'));
  if (!field) return null;
  // A library's own item shows its caption as its introduction.
  const caption = isLarge && !field.roles.includes('isPrimaryFile') && row.files?.[field.id]?.[0]?.caption;
  return (
    <>
      <Image field={field} row={row} isLarge={isLarge} />
      {caption && <p className="lum-caption">{caption}</p>}
    </>
  );
}

function Image({ field: { id }, row, isLarge }: { field: FieldDefinition; row: Row; isLarge?: boolean }): ReactNode {
  const [file] = row.files?.[id] ?? [];
  if (file) return <ShownFile file={file} isLarge={isLarge} />;
  return (
    row.values[id] && <img className="lum-image" src={row.values[id]} alt="" loading={isLarge ? undefined : 'lazy'} />
  );
}

interface ValueProps {
  field: FieldDefinition;
  row: Row;
  className: string;
  replace?: Replace;
}

/** The props of an element that holds HTML. Only what has an interface inside needs to be taken apart. */
function holding(html: string, replace?: Replace): HTMLAttributes<HTMLElement> {
  if (!replace || !html.includes('<lum-interface')) return { dangerouslySetInnerHTML: { __html: html } };
  return { children: <HtmlNodes nodes={parseHtml(html)} replace={replace} /> };
}

function Value({ field, row, className, replace }: ValueProps): ReactNode {
  const value = row.values[field.id];
  if (!value) return null;
  if (hasBlocks(field)) return <div className="lum-blocks" {...holding(value, replace)} />;
  // HTML fields are sanitised when they are written.
  if (isMarkup(field)) {
    return <div className={`${className} lum-html`} {...fieldMark(row, field)} {...holding(value, replace)} />;
  }
  return (
    <p className={className} {...fieldMark(row, field)}>
      {value}
    </p>
  );
}

export function Introduction({ fields, row }: RowProps): ReactNode {
  const field = fields.find(({ roles, display }) => display && roles.includes('isIntroduction'));
  return field && <Value field={field} row={row} className="lum-introduction" />;
}

export function Tags({ row: { tags } }: { row: Row }): ReactNode {
  return (
    tags && (
      <ul className="lum-tags">
        {tags.map(({ name, href }, index) => (
          <li key={index}>{href ? <a href={href}>{name}</a> : name}</li>
        ))}
      </ul>
    )
  );
}

/** An item's categories and related items, unless they are displayed among its other fields. */
export function ItemLists({ fields, row }: RowProps): ReactNode {
  const lists = fields.filter(({ type, display }) => type.listsItems && !display);
  const related = lists.filter(({ type }) => type.listsItems === 'related');
  const categories = lists.flatMap((field) => (related.includes(field) ? [] : (row.items?.[field.id] ?? [])));
  const tags = categories.map(({ title, href }) => ({ name: title, href }));
  return (
    <>
      {tags.length > 0 && <Tags row={{ ...row, tags }} />}
      <NamedValues fields={related.map((field) => ({ ...field, display: true }))} row={row} />
    </>
  );
}

/** A value under its field's name. */
export function NamedValue({ field, row }: { field: FieldDefinition; row: Row }): ReactNode {
  const value = row.values[field.id];
  const files = row.files?.[field.id];
  const parts = row.parts?.[field.id] ?? [];
  switch (field.type.appearance) {
    case 'image':
      return <Image field={field} row={row} />;
    case 'download':
    case 'link':
      return files?.map((file) => <FileLink key={file.id} file={file} />) ?? <a href={value}>{value}</a>;
    case 'markup':
    case 'blocks':
    case 'paragraphs':
      return <Value field={field} row={row} className="lum-text" />;
    case 'list':
      return <Entries entry={field.members[0]} rows={parts} />;
    case 'group':
      return parts[0] && <NamedValues fields={field.members} row={parts[0]} />;
    case 'line': {
      const href = row.links?.[field.id];
      return href ? <a href={href}>{value}</a> : value;
    }
  }
}

function Entries({ entry, rows }: { entry?: FieldDefinition; rows: Row[] }): ReactNode {
  if (!entry) return null;
  const filled = rows.filter(({ values }) => values[entry.id]);
  return (
    <ul className="lum-entries">
      {filled.map((row, index) => (
        <li key={index}>
          <NamedValue field={entry} row={row} />
        </li>
      ))}
    </ul>
  );
}

function NamedValues({ fields, row }: RowProps): ReactNode {
  const shown = fields.filter(({ id, display }) => display && row.values[id]);
  if (shown.length === 0) return null;
  return (
    <dl className="lum-fields">
      {shown.map((field) => (
        <div key={field.id}>
          <dt>{field.name}</dt>
          <dd>
            <NamedValue field={field} row={row} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The fields without a place of their own: long texts as they are, and the rest under their names. */
export function OtherFields({
  fields,
  row,
  replace,
  hasHeadings,
}: RowProps & { replace?: Replace; hasHeadings?: boolean }): ReactNode {
  const others = fields.filter(
    ({ id, roles, display }) =>
      display && row.values[id] && roles.every((role) => role === 'isDetail' || role === 'isPrimaryDate'),
  );
  const isLong = ({ type }: FieldDefinition): boolean => ['markup', 'blocks', 'paragraphs'].includes(type.appearance);
  const short = others.filter((field) => !isLong(field));
  const fileField = fields.find(
    ({ roles, display }) => display && roles.includes('isPrimaryFile') && !roles.includes('isIntroductionImage'),
  );
  const [file] = row.files?.[fileField?.id ?? ''] ?? [];
  return (
    <>
      {file &&
        (row.href === file.url ? (
          <p className="lum-file-summary">{file.summary}</p>
        ) : (
          <FileLink file={{ ...file, title: file.name }} />
        ))}
      <NamedValues fields={short} row={row} />
      {others.filter(isLong).map((field) => {
        const value = <Value key={field.id} field={field} row={row} className="lum-body" replace={replace} />;
        if (!hasHeadings || !field.showsName) return value;
        return (
          <section key={field.id} className="lum-named-text">
            <h2>{field.name}</h2>
            {value}
          </section>
        );
      })}
    </>
  );
}
