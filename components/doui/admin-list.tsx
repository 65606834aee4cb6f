import type { ReactNode } from 'react';
import { asText } from '@/lib/definitions/fields';
import { EditorsTime } from '@/components/publishing/editing/editing-control';
import type { AdminListView } from '@/lib/rendering/doui';
import { languageTag } from '@/lib/base/language';
import { AdminGallery } from './files/admin-gallery';
import { SelectAll } from './form';

const MAX_COLUMNS = 6;

function translationClass(exists: boolean, isBehind?: boolean): string {
  if (!exists) return 'lum-translation lum-missing';
  return isBehind ? 'lum-translation lum-behind' : 'lum-translation';
}

export function AdminList({ view }: { view: AdminListView }): ReactNode {
  const { label, fields, rows, emptyText, selectText, openText, translationsText, sorts } = view;
  if (rows.length === 0) return <p className="lum-empty">{emptyText}</p>;
  const file = fields.find(({ roles }) => roles.includes('isPrimaryFile'));
  if (file?.type.appearance === 'image') return <AdminGallery view={view} fileId={file.id} />;
  const shown = fields.filter(
    ({ display, type, roles }) =>
      display &&
      !['markup', 'image'].includes(type.appearance) &&
      roles.every((role) => role !== 'isIntroduction' && role !== 'isKeywords'),
  );
  const own = shown
    .filter(({ origin }) => origin !== 'implicit')
    .sort((a, b) => Number(b.roles.includes('isPrimaryName')) - Number(a.roles.includes('isPrimaryName')));
  const added = shown.filter(({ origin }) => origin === 'implicit');
  const [first, ...rest] = [...own.slice(0, MAX_COLUMNS - added.length), ...added];
  // A phone has room for two columns.
  const others = rest.toSorted((a, b) => Number(b.id === 'workflowState') - Number(a.id === 'workflowState'));
  const isTranslated = rows.some(({ translations }) => translations);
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
          {rows.map(({ id, href, values, data, files, version, translations }, index) => {
            const title = values[first?.id ?? ''] || openText;
            return (
              <tr key={index}>
                {selectText && (
                  <td>
                    <input type="checkbox" name="lumItemIds" value={id} aria-label={`${selectText} ${title}`} />
                    {version && <input type="hidden" name={`lumVersion.${id}`} value={version} />}
                  </td>
                )}
                <th scope="row">{href ? <a href={href}>{title}</a> : title}</th>
                {others.map((field) => (
                  <td key={field.id}>
                    {view.isInAdmin &&
                    added.includes(field) &&
                    field.type.comparesAs === 'dateTime' &&
                    data?.[field.id] ? (
                      <EditorsTime iso={asText(data[field.id] ?? null)} />
                    ) : (
                      (files?.[field.id]?.map(({ name, summary }) => (field === file ? summary : name)).join(', ') ??
                      values[field.id])
                    )}
                  </td>
                ))}
                {isTranslated && (
                  <td>
                    {translations?.map(({ locale, href: form, state, isBehind }) => (
                      <a key={locale} href={form} title={state} className={translationClass(Boolean(state), isBehind)}>
                        {!state && '+ '}
                        {languageTag(locale)}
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
