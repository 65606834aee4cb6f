'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { ALL_ITEMS, useOperation } from '@/components/kit/calls';
import { Card, Loaded } from '@/components/kit/screen';
import { useAskedDialog } from '@/components/kit/use-asked-dialog';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { TYPES_PATH } from '@/lib/base/routing';
import { fieldsOf, wordsIn } from '@/lib/definitions/blueprints';
import { OverviewRow } from '../overview-row';
import type { Stored } from '../use-draft';
import { type ContentType, useContentTypes, useInWebsite } from '../use-offer';

export function TypesScreen(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const router = useRouter();
  const inWebsite = useInWebsite();
  const offered = useContentTypes();
  const blueprints = useOperation('listBlueprints', ALL_ITEMS);
  const hrefOf = (id: string): string => inWebsite(`${TYPES_PATH}/${id}`);
  const labelsOf = ({ blueprint }: Stored): string =>
    fieldsOf(blueprint)
      .map(({ label }) => wordsIn(label, language))
      .join(', ');
  useAskedDialog('new-type', () => router.replace(hrefOf('new')));

  function renderLists(types: ContentType[], all: Stored[]): ReactNode {
    const built = all.flatMap((stored) => {
      const { id, blueprint } = stored;
      if (blueprint.kind !== 'type') return [];
      return (
        <OverviewRow
          key={id}
          icon={blueprint.icon}
          name={wordsIn(blueprint.name, language)}
          note={labelsOf(stored)}
          href={hrefOf(id)}
        />
      );
    });
    const builtIn = types
      .filter(({ isExtensible }) => isExtensible)
      .map(({ id, name, icon }) => {
        const addition = all.find(({ blueprint }) => blueprint.kind === 'addition' && blueprint.serviceId === id);
        const labels = addition && labelsOf(addition);
        return (
          <OverviewRow key={id} icon={icon} name={name} note={labels && t('Added: {0}', labels)} href={hrefOf(id)} />
        );
      });
    return (
      <>
        <Card title={t('Your types')}>
          <ul className="studio-rows">{built}</ul>
          {built.length === 0 && (
            <p className="studio-empty">
              {t(
                'Make a type for things that you have many of, such as courses, people or places. It gets a list, a page for each item, the search and a feed.',
              )}
            </p>
          )}
        </Card>
        <Card title={t('Built-in types')} note={t('You can give these more fields.')}>
          <ul className="grid grid-cols-1 gap-3 text-sm sm:grid-cols-2 lg:grid-cols-3">{builtIn}</ul>
        </Card>
      </>
    );
  }

  return (
    <>
      <ScreenHeading title={t('Content types')}>
        <a href={hrefOf('new')} className="lum-button lum-primary">
          {t('New content type')}
        </a>
      </ScreenHeading>
      <Loaded from={offered}>
        {(types) => <Loaded from={blueprints}>{({ items }) => renderLists(types.items, items)}</Loaded>}
      </Loaded>
    </>
  );
}
