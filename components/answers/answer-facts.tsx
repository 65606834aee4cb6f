'use client';

import type { ReactNode } from 'react';
import { ALL_ITEMS, call, type Output, useOperation } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { SelectField } from '@/components/kit/fields';
import { LocalTime, useLanguage, useTranslate } from '@/components/ui/language';
import { localeName } from '@/lib/base/language';
import { assign, mark } from './answer-actions';
import { RegistrationBadge } from './answer-marks';
import { assigneeName, type State, stateName, STATES, titleOf } from './answer-words';

interface Props {
  answer: Output<'getAnswer'>;
}

function Handling({ answer }: Props): ReactNode {
  const t = useTranslate();
  const { serviceInstanceId: formId, state, assignee } = answer;
  const people = useOperation('listAssignees', { id: formId, ...ALL_ITEMS }).data?.items ?? [];
  const options = people.map((person) => ({ id: person.id, name: assigneeName(t, person, people) }));
  // They may since have lost the right to read it.
  if (assignee && !people.some(({ id }) => id === assignee.id)) options.push(assignee);
  return (
    <>
      <SelectField
        label={t('State')}
        options={STATES.map((id) => ({ id, name: stateName(t, id) }))}
        value={state}
        onChange={({ target }) => mark(t, formId, [answer], target.value as State)}
      />
      <SelectField
        label={t('Assigned to')}
        none={t('Nobody')}
        options={options}
        value={assignee?.id ?? ''}
        onChange={({ target }) =>
          assign(
            t,
            formId,
            [answer],
            people.find(({ id }) => id === target.value),
          )
        }
      />
    </>
  );
}

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt className="text-muted">{label}</dt>
      <dd className="mt-0.5 flex flex-wrap items-center gap-x-3 gap-y-1">{children}</dd>
    </div>
  );
}

export function AnswerFacts({ answer }: Props): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, closing] = useDialog();
  const { id, doubt, registration, receivedAt, expiresAt, locale } = answer;
  function askToCancel(): void {
    openDialog(
      <Confirm
        title={t('Cancel the registration of {0}?', titleOf(t, answer))}
        label={t('Cancel the registration')}
        cancelLabel={t('Keep the registration')}
        submit={() => call('cancelRegistration', { id })}
        {...closing}
      >
        {t('They are told by mail if the form sends receipts. This cannot be undone, but they can register again.')}{' '}
        {registration === 'confirmed' && t('Their place goes to the next on the waiting list.')}
      </Confirm>,
    );
  }
  return (
    <div className="studio-card">
      {!doubt && <Handling answer={answer} />}
      <dl className="grid grid-cols-1 gap-3 text-sm">
        {registration && (
          <Fact label={t('Registration')}>
            <RegistrationBadge registration={registration} />
            {registration !== 'cancelled' && (
              <button className="studio-link" onClick={askToCancel}>
                {t('Cancel the registration')}
              </button>
            )}
          </Fact>
        )}
        <Fact label={t('Received')}>
          <LocalTime iso={receivedAt} />
        </Fact>
        <Fact label={t('Language')}>{localeName(locale, language)}</Fact>
        {expiresAt && (
          <Fact label={t('Kept until')}>
            <LocalTime iso={expiresAt} />
          </Fact>
        )}
      </dl>
      {dialog}
    </div>
  );
}
