import type { ReactNode } from 'react';
import type { FieldDefinition, FieldRole } from '@/lib/definitions';
import type { Row } from '@/lib/doui';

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

export function IntroductionImage({ isLazy, ...props }: RowProps & { isLazy: boolean }): ReactNode {
  const source = valueOfRole(props, 'isIntroductionImage');
  return source && <img className="lum-image" src={source} alt="" loading={isLazy ? 'lazy' : undefined} />;
}

function Value({ field, row, className }: { field: FieldDefinition; row: Row; className: string }): ReactNode {
  const value = row.values[field.id];
  if (!value) return null;
  // HTML fields are sanitised when they are written.
  if (field.dataType === 'html')
    return <div className={`${className} lum-html`} dangerouslySetInnerHTML={{ __html: value }} />;
  return <p className={className}>{value}</p>;
}

export function Introduction({ fields, row }: RowProps): ReactNode {
  const field = fields.find(({ roles, display }) => display && roles.includes('isIntroduction'));
  return field && <Value field={field} row={row} className="lum-introduction" />;
}

function ShortValue({ dataType, value }: { dataType: FieldDefinition['dataType']; value: string }): ReactNode {
  if (dataType === 'media' || dataType === 'image')
    return <img className="lum-image" src={value} alt="" loading="lazy" />;
  return ['url', 'document', 'file', 'files'].includes(dataType) ? <a href={value}>{value}</a> : value;
}

/** The fields without a place of their own: long texts as they are, and the rest under their names. */
export function OtherFields({ fields, row }: RowProps): ReactNode {
  const others = fields.filter(
    ({ id, roles, display }) => display && row.values[id] && roles.every((role) => role === 'isDetail'),
  );
  const isLong = ({ dataType }: FieldDefinition): boolean => dataType === 'html' || dataType === 'text';
  const short = others.filter((field) => !isLong(field));
  return (
    <>
      {short.length > 0 && (
        <dl className="lum-fields">
          {short.map(({ id, name, dataType }) => (
            <div key={id}>
              <dt>{name}</dt>
              <dd>
                <ShortValue dataType={dataType} value={row.values[id] ?? ''} />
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
