'use client';

import type { ReactNode } from 'react';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { TYPES_PATH } from '@/lib/base/routing';
import type { AdditionBlueprint } from '@/lib/definitions/blueprints';
import { BlueprintMenu } from '../blueprint-menu';
import { BuilderFrame } from '../builder-frame';
import { type Locales, useBuilder } from '../use-builder';
import type { Stored } from '../use-draft';
import { type ContentType, useInWebsite } from '../use-offer';
import { FieldsTab } from './fields-tab';

interface Props {
  type: ContentType;
  /** There is none until a field has been added. */
  stored?: Stored;
  locales: Locales;
}

/** More fields for a type that comes as a folder, such as news. */
export function AdditionEditor({ type, stored, locales }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  const blank: AdditionBlueprint = { kind: 'addition', serviceId: type.id, fields: [] };
  const builder = useBuilder({ stored, blank, locales, reservedIds: type.takenIds, tabOf: () => 'fields' });
  const content = (
    <>
      <Card
        title={t('Its own fields')}
        note={t('These cannot be changed here. What you add comes after them, in every section of this type.')}
      >
        <ul className="flex flex-wrap gap-1.5">
          {type.fieldNames.map((name, index) => (
            <li key={index} className="studio-badge whitespace-normal">
              {name}
            </li>
          ))}
        </ul>
      </Card>
      <FieldsTab draft={builder.draft} title={t('Added fields')} />
    </>
  );
  return (
    <BuilderFrame
      builder={builder}
      title={type.name}
      parent={{ label: t('Content types'), href: inWebsite(TYPES_PATH) }}
      actions={stored && <BlueprintMenu id={stored.id} name={type.name} />}
      tabs={[{ id: 'fields', label: t('Fields'), content }]}
    />
  );
}
