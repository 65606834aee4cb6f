import type { ReactNode } from 'react';
import type { AdminListView } from '@/lib/rendering/doui';
import { valueOfRole } from '../row-parts';
import { FilePreview } from './file-preview';

/** The admin list of a media library. */
export function AdminGallery({ view, fileId }: { view: AdminListView; fileId: string }): ReactNode {
  const { label, fields, rows, selectText, openText } = view;
  return (
    <ul className="lum-gallery" aria-label={label}>
      {rows.map((row) => {
        const [file] = row.files?.[fileId] ?? [];
        const title = valueOfRole({ fields, row }, 'isPrimaryName') ?? file?.name ?? openText;
        const state = row.data?.workflowState !== 'draft' && row.values.workflowState;
        return (
          <li key={row.id}>
            <a href={row.href}>
              <FilePreview name={file?.name ?? ''} info={file} />
              <strong>{title}</strong> <small>{[file?.summary, state].filter(Boolean).join(' · ')}</small>
            </a>
            {selectText && (
              <input type="checkbox" name="lumItemIds" value={row.id} aria-label={`${selectText} ${title}`} />
            )}
            {selectText && row.version && <input type="hidden" name={`lumVersion.${row.id}`} value={row.version} />}
          </li>
        );
      })}
    </ul>
  );
}
