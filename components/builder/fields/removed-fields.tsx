'use client';

import type { ReactNode } from 'react';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { allFieldsOf, type Blueprint, type RemovedField } from '@/lib/definitions/blueprints';
import { useEditing } from '../editing';
import { kindIdOf } from '../model/kinds';
import { restorable, restored } from '../model/restore';
import type { OpenDraft } from '../use-draft';
import { kindWords } from './kind-words';

interface Props<Built> {
  draft: OpenDraft<Built>;
  title: string;
  note: string;
}

/** Also those whose removal is not saved yet. */
export function RemovedFields<Built extends Blueprint>({ draft, title, note }: Props<Built>): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const { base, blueprint } = draft;
  const removed = base ? restorable(blueprint, [...allFieldsOf(base.blueprint), ...base.removedFields]) : [];
  if (removed.length === 0) return null;
  const words = kindWords(t);

  function bringBack(each: RemovedField): void {
    draft.change(restored(blueprint, each), { reveal: `fields.${each.path.replaceAll('.', '.members.')}.label` });
  }
  return (
    <Card title={title} note={note}>
      <ul className="studio-rows">
        {removed.map((each) => (
          <li key={each.path}>
            <span className="min-w-0 flex-1 wrap-anywhere">
              {labelOf(each.field)} <span className="ml-1 text-xs text-muted">{words[kindIdOf(each.field)].name}</span>
            </span>
            <button className="lum-button" onClick={({ detail }) => detail <= 1 && bringBack(each)}>
              {t('Bring back')} <span className="sr-only">{labelOf(each.field)}</span>
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
