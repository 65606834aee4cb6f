'use client';

import { GitBranch, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { fieldsOf, type FormBlueprint } from '@/lib/definitions/blueprints';
import type { Change } from '../editing';
import { ListField, ProblemsAt } from '../inputs';
import { optionsOf } from '../model/kinds';
import type { Notice } from '../model/outline';
import { conditionOn, ConditionRow } from './conditions';

const MAX_NOTICES = 20;
const PATH = 'afterSending.notices';

const readAddresses = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

export function NoticesCard({
  form,
  onChange,
}: {
  form: FormBlueprint;
  onChange: Change<Notice[] | undefined>;
}): ReactNode {
  const t = useTranslate();
  const notices = form.afterSending?.notices ?? [];
  const questions = fieldsOf(form);
  const likeliest = questions.find(optionsOf) ?? questions[0];

  function renderNotice(notice: Notice, index: number): ReactNode {
    const path = `${PATH}.${index}`;
    const label = t('Notice {0}', index + 1);
    const set: Change<Partial<Notice>> = (changes, note) =>
      onChange(notices.with(index, { ...notice, ...changes }), note);
    function remove(): void {
      const others = notices.toSpliced(index, 1);
      onChange(others.length > 0 ? others : undefined, {
        undoable: t('"{0}" was removed.', label),
        focus: `${PATH}.add`,
      });
    }
    return (
      <div key={index} role="group" aria-label={label} className="builder-field grid grid-cols-1 gap-2 p-3">
        <div className="flex items-start gap-1">
          <div className="min-w-0 flex-1">
            <ListField
              label={t('Send to')}
              name={`${path}.to`}
              hint={t('Email addresses, with commas between them.')}
              read={readAddresses}
              value={notice.to}
              onChange={(to) => set({ to })}
            />
          </div>
          <button
            type="button"
            aria-label={t('Remove {0}', label)}
            className="studio-icon-button"
            onClick={({ detail }) => detail <= 1 && remove()}
          >
            <Trash2 size={16} aria-hidden />
          </button>
        </div>
        {notice.when && (
          <>
            <p className="text-sm font-medium">{t('Only if')}</p>
            <ConditionRow
              path={`${path}.when`}
              fields={questions}
              condition={notice.when}
              onChange={(when) => set({ when })}
              onRemove={() => set({ when: undefined }, { focus: `${path}.add` })}
            />
          </>
        )}
        {!notice.when && likeliest && (
          <button
            type="button"
            data-name={`${path}.add`}
            className="builder-add"
            onClick={() => set({ when: conditionOn(likeliest) }, { focus: `${path}.when.fieldId` })}
          >
            <GitBranch size={16} aria-hidden />
            {t('Only if…')}
          </button>
        )}
      </div>
    );
  }

  const add = (): void => onChange([...notices, { to: [] }], { focus: `${PATH}.${notices.length}.to` });
  return (
    <Card
      title={t('Notices to staff')}
      note={t('Tell colleagues of every answer, or only of those that concern them.')}
    >
      {notices.map(renderNotice)}
      <ProblemsAt name={PATH} />
      {notices.length < MAX_NOTICES ? (
        <button
          type="button"
          data-name={`${PATH}.add`}
          className="builder-add"
          onClick={({ detail }) => detail <= 1 && add()}
        >
          <Plus size={16} aria-hidden />
          {t('Add a notice')}
        </button>
      ) : (
        <p className="lum-hint">{t('There can be {0} notices.', MAX_NOTICES)}</p>
      )}
    </Card>
  );
}
