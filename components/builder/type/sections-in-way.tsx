import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Stored } from '../use-draft';

/** Why a type cannot be deleted yet, and where to go. */
export function SectionsInWay({ instances }: Pick<Stored, 'instances'>): ReactNode {
  const t = useTranslate();
  return (
    <>
      <p className="text-sm text-muted">
        {t('This type is still on the site. First move its sections to the trash, and delete them there.')}
      </p>
      <ul className="studio-rows">
        {instances.map(({ id, name, channelId, url }) => (
          <li key={id}>
            <a href={`/admin/site/${channelId}`} className="underline">
              {name}
            </a>
            <span className="text-xs text-muted">{url}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
