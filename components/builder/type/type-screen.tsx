'use client';

import type { ReactNode } from 'react';
import { ALL_ITEMS, useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { Locales } from '../use-builder';
import type { Stored } from '../use-draft';
import { type ContentType, useContentTypes } from '../use-offer';
import { AdditionEditor } from './addition-editor';
import { TypeEditor } from './type-editor';

interface Props {
  /** Of a built type, or of one that can be given more fields. A new one has none. */
  id?: string;
  locales: Locales;
}

export function TypeScreen({ id, locales }: Props): ReactNode {
  const t = useTranslate();
  const offered = useContentTypes();
  const blueprints = useOperation('listBlueprints', ALL_ITEMS);

  function renderEditor(types: ContentType[], all: Stored[]): ReactNode {
    const built = all.find((each) => each.id === id && each.blueprint.kind === 'type');
    if (built ?? !id) return <TypeEditor stored={built} locales={locales} />;
    const type = types.find((each) => each.id === id && each.isExtensible);
    if (!type) return <p className="lum-empty">{t('There is no such content type. It may have been deleted.')}</p>;
    const addition = all.find(({ blueprint }) => blueprint.kind === 'addition' && blueprint.serviceId === id);
    return <AdditionEditor type={type} stored={addition} locales={locales} />;
  }
  return (
    <Loaded from={offered}>
      {(types) => <Loaded from={blueprints}>{({ items }) => renderEditor(types.items, items)}</Loaded>}
    </Loaded>
  );
}
