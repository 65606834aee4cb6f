import type { ReactNode } from 'react';
import type { FieldDefinition, FieldRole } from '@/lib/definitions/catalog';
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

function Value({ field, row, className }: { field: FieldDefinition; row: Row; className: string }): ReactNode {
  const value = row.values[field.id];
  if (!value) return null;
  // HTML fields are sanitised when they are written.
  if (field.dataType === 'html')
    return (
      <div className={`${className} lum-html`} {...fieldMark(row, field)} dangerouslySetInnerHTML={{ __html: value }} />
    );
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
        {tags.map(({ name, href }) => (
          <li key={name}>{href ? <a href={href}>{name}</a> : name}</li>
        ))}
      </ul>
    )
  );
}

function ShortValue({ field, row }: { field: FieldDefinition; row: Row }): ReactNode {
  const { dataType } = field;
  const value = row.values[field.id];
  const files = row.files?.[field.id];
  if (dataType === 'media' || dataType === 'image') return <Image field={field} row={row} />;
  if (files) return files.map((file) => <FileLink key={file.id} file={file} />);
  return ['url', 'document', 'file', 'files'].includes(dataType) ? <a href={value}>{value}</a> : value;
}

/** The fields without a place of their own: long texts as they are, and the rest under their names. */
export function OtherFields({ fields, row }: RowProps): ReactNode {
  const others = fields.filter(
    ({ id, roles, display }) => display && row.values[id] && roles.every((role) => role === 'isDetail'),
  );
  const isLong = ({ dataType }: FieldDefinition): boolean => dataType === 'html' || dataType === 'text';
  const short = others.filter((field) => !isLong(field));
  const own = fields.find(
    ({ roles, display }) => display && roles.includes('isPrimaryFile') && !roles.includes('isIntroductionImage'),
  );
  const [file] = row.files?.[own?.id ?? ''] ?? [];
  return (
    <>
      {file &&
        (row.href === file.url ? (
          <p className="lum-file-summary">{file.summary}</p>
        ) : (
          <FileLink file={{ ...file, title: file.name }} />
        ))}
      {short.length > 0 && (
        <dl className="lum-fields">
          {short.map((field) => (
            <div key={field.id}>
              <dt>{field.name}</dt>
              <dd>
                <ShortValue field={field} row={row} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {others.filter(isLong).map((field) => (
        <Value key={field.id} field={field} row={row} className="lum-body" />
      ))}
    </>
  );
}
