'use client';

import { GripVertical } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useTranslate } from '@/components/ui/language';
import { draggable, type OnDrag } from './draggable';
import { type Composing, newPlacement } from './use-composing';

/** The interfaces that can be placed. */
export function Offers({ composing, onDrag }: { composing: Composing; onDrag: OnDrag }): ReactNode {
  const t = useTranslate();
  const { choices, holders, search } = composing;
  // Clears the search when this panel closes.
  useEffect(() => () => search(''), [search]);
  const instances = choices?.instances
    .map((instance) => ({ ...instance, interfaces: instance.interfaces.filter(({ isOffered }) => isOffered) }))
    .filter(({ isOffered, interfaces }) => isOffered && interfaces.length > 0);

  function add(instanceId: string, interfaceId: string): void {
    const placed = newPlacement(instanceId, interfaceId);
    composing.put(placed, { holder: holders.includes('content') ? 'content' : (holders[0] ?? 'content') });
    composing.select(placed.id);
  }

  const renderOffers = (instanceId: string, offers: { id: string; name: string }[]): ReactNode => (
    <ul>
      {offers.map(({ id, name }) => (
        <li key={id} className="studio-placeable" {...draggable(onDrag, () => newPlacement(instanceId, id))}>
          <GripVertical size={14} />
          <button onClick={() => add(instanceId, id)}>{name}</button>
        </li>
      ))}
    </ul>
  );

  return (
    <>
      <input
        type="search"
        aria-label={t('Find a service instance')}
        placeholder={t('Find a service instance')}
        className="studio-search"
        onChange={({ target }) => search(target.value)}
      />
      <p className="lum-hint px-1">
        {instances?.length === 0 ? t('Nothing found.') : t('Drag an interface on to the page, or click it.')}
      </p>
      {instances?.map(({ id, name, channel, interfaces }) => (
        <section key={id} aria-label={channel === name ? name : `${name} (${channel})`}>
          <h2 className="studio-group-heading">
            {name} {channel !== name && <span className="truncate font-normal text-muted">{channel}</span>}
          </h2>
          {renderOffers(
            id,
            interfaces.filter(({ isAdministration }) => !isAdministration),
          )}
          {interfaces.some(({ isAdministration }) => isAdministration) && (
            <details>
              <summary className="cursor-pointer px-2 py-1 text-sm text-muted">{t('For editors')}</summary>
              {renderOffers(
                id,
                interfaces.filter(({ isAdministration }) => isAdministration),
              )}
            </details>
          )}
        </section>
      ))}
    </>
  );
}
