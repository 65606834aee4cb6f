import type { ReactNode } from 'react';
import { EditorsTime, LockNote, UpcomingNote } from '@/components/publishing/editing/editing-control';
import { asText, type FieldDefinition } from '@/lib/definitions/fields';
import type { AdminListView, Row } from '@/lib/rendering/doui';
import { AdminGallery } from './files/admin-gallery';
import { SelectAll } from './form';

const MAX_COLUMNS = 6;
const MAX_LINES = 3;

function translationClass(exists: boolean, isBehind?: boolean): string {
  if (!exists) return 'lum-translation lum-missing';
  return isBehind ? 'lum-translation lum-behind' : 'lum-translation';
}

function canBeColumn({ display, type, roles }: FieldDefinition): boolean {
  const isLarge = ['markup', 'blocks', 'image'].includes(type.appearance);
  const isLongText = roles.includes('isIntroduction') || roles.includes('isKeywords');
  return display && !isLarge && !isLongText;
}

/** The first column names the row. The fields that Portico adds by itself always get a column. */
function chooseColumns(fields: FieldDefinition[]): { first?: FieldDefinition; others: FieldDefinition[] } {
  const candidates = fields.filter(canBeColumn);
  const declared = candidates
    .filter(({ origin }) => origin !== 'implicit')
    .sort((a, b) => Number(b.roles.includes('isPrimaryName')) - Number(a.roles.includes('isPrimaryName')));
  const implicit = candidates.filter(({ origin }) => origin === 'implicit');
  const [first, ...rest] = [...declared.slice(0, MAX_COLUMNS - implicit.length), ...implicit];
  // The workflow state comes second, because a phone has room for only two columns.
  const others = rest.toSorted((a, b) => Number(b.id === 'workflowState') - Number(a.id === 'workflowState'));
  return { first, others };
}

function textOf(field: FieldDefinition, { values, files }: Row): string | undefined {
  return files?.[field.id]?.map(({ name }) => name).join(', ') ?? values[field.id];
}

/** A group's members under their names, and a list of groups with a line for each entry. */
function Parts({ field: { type, members }, parts }: { field: FieldDefinition; parts: Row[] }): ReactNode {
  const [first] = parts;
  if (!first) return null;
  if (type.appearance === 'list') {
    const lines = parts.flatMap((part) => members.map((entry) => textOf(entry, part)));
    return (
      <div className="lum-cell-parts">
        {lines.slice(0, MAX_LINES).map((line, index) => (
          <div key={index}>{line}</div>
        ))}
        {lines.length > MAX_LINES && <div>+{lines.length - MAX_LINES}</div>}
      </div>
    );
  }
  const filled = members.filter((member) => canBeColumn(member) && textOf(member, first));
  return (
    <dl className="lum-cell-parts">
      {filled.map((member) => (
        <div key={member.id}>
          <dt>{member.name}:</dt> <dd>{textOf(member, first)}</dd>
        </div>
      ))}
    </dl>
  );
}

const isGroup = ({ type }: FieldDefinition): boolean => type.appearance === 'group';

export function AdminList({ view }: { view: AdminListView }): ReactNode {
  const { label, fields, rows, emptyText, selectText, openText, translationsText, sorts } = view;
  if (rows.length === 0) return <p className="lum-empty">{emptyText}</p>;
  const fileField = fields.find(({ roles }) => roles.includes('isPrimaryFile'));
  if (fileField?.type.appearance === 'image') return <AdminGallery view={view} fileId={fileField.id} />;
  const { first, others } = chooseColumns(fields);
  const isTranslated = rows.some(({ translations }) => translations);

  function renderCell({ values, data, files, parts }: Row, field: FieldDefinition): ReactNode {
    if (isGroup(field) || field.members.some(isGroup)) return <Parts field={field} parts={parts?.[field.id] ?? []} />;
    const isTimestamp = field.origin === 'implicit' && field.type.comparesAs === 'dateTime';
    const rawValue = data?.[field.id];
    if (view.isInAdmin && isTimestamp && rawValue) return <EditorsTime iso={asText(rawValue)} />;
    const fileLabels = files?.[field.id]?.map(({ name, summary }) => (field === fileField ? summary : name));
    return fileLabels?.join(', ') ?? values[field.id];
  }

  return (
    <div className="lum-admin-list">
      <table aria-label={label}>
        <thead>
          <tr>
            {selectText && (
              <td>
                <SelectAll label={view.selectAllText} />
              </td>
            )}
            {[first ?? { id: '', name: '' }, ...others].map(({ id, name }) => (
              <th key={id} scope="col" aria-sort={sorts[id]?.direction}>
                {sorts[id] ? <a href={sorts[id].href}>{name}</a> : name}
              </th>
            ))}
            {isTranslated && <th scope="col">{translationsText}</th>}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => {
            const { id, href, values, version, translations } = row;
            const title = values[first?.id ?? ''] || openText;
            return (
              <tr key={index}>
                {selectText && (
                  <td>
                    <input type="checkbox" name="lumItemIds" value={id} aria-label={`${selectText} ${title}`} />
                    {version && <input type="hidden" name={`lumVersion.${id}`} value={version} />}
                  </td>
                )}
                <th scope="row">
                  {href ? <a href={href}>{title}</a> : title}
                  {row.lock && <LockNote view={row.lock} />}
                </th>
                {others.map((field) => (
                  <td key={field.id}>
                    {renderCell(row, field)}
                    {field.id === 'workflowState' && row.upcoming && <UpcomingNote view={row.upcoming} />}
                  </td>
                ))}
                {isTranslated && (
                  <td>
                    {translations?.map(({ locale, name, href: form, state, isBehind }) => (
                      <a key={locale} href={form} title={state} className={translationClass(Boolean(state), isBehind)}>
                        {!state && '+ '}
                        {name}
                      </a>
                    ))}
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
