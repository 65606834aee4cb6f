'use client';

import type { ReactNode } from 'react';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { type AdditionBlueprint, allFieldsOf, MAX_FIELDS, type TypeBlueprint } from '@/lib/definitions/blueprints';
import { FieldList } from '../fields/field-list';
import type { FieldScope } from '../fields/field-scope';
import { fieldKinds } from '../fields/kind-words';
import { RemovedFields } from '../fields/removed-fields';
import type { OpenDraft } from '../use-draft';
import { useContentTypes } from '../use-offer';

interface Props<Built> {
  draft: OpenDraft<Built>;
  title: string;
  badgesOf?: FieldScope['badgesOf'];
}

export function FieldsTab<Built extends TypeBlueprint | AdditionBlueprint>(props: Props<Built>): ReactNode {
  const { draft, title, badgesOf = () => [] } = props;
  const t = useTranslate();
  const types = useContentTypes();
  const { blueprint } = draft;
  const count = allFieldsOf(blueprint).length;
  const scope: FieldScope = {
    groups: fieldKinds(t),
    words: {
      add: t('Add a field'),
      label: t('Label'),
      full: t('A type can have {0} fields, with those in lists and groups.', MAX_FIELDS),
    },
    room: MAX_FIELDS - count,
    targets: types.data?.items,
    hasFormats: true,
    badgesOf,
  };
  return (
    <>
      <Card title={title} actions={<p className="lum-hint">{t('{0} of {1}', count, MAX_FIELDS)}</p>}>
        <FieldList
          scope={scope}
          path="fields"
          fields={blueprint.fields}
          onChange={(fields, note) => draft.change({ ...blueprint, fields }, note)}
        />
      </Card>
      <RemovedFields
        draft={draft}
        title={t('Removed fields')}
        note={t('Items keep their values, which show again if you bring the field back.')}
      />
    </>
  );
}
