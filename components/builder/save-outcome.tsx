'use client';

import type { ReactNode } from 'react';
import { type Collision, type CollisionWords, ConflictView } from '@/components/kit/conflict-view';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import type { Blueprint } from '@/lib/definitions/blueprints';
import { nameOfPath } from './model/problems';
import type { Builder } from './use-builder';
import { describePlace, describeValue } from './wording';

/** Save stays in view on a long screen, so what it has to say is scrolled to. */
const scrollIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });

/** Why a save did not go through. */
export function SaveOutcome<Built extends Blueprint>({ builder }: { builder: Builder<Built> }): ReactNode {
  const t = useTranslate();
  const { saving, draft, editing, reveal } = builder;
  const { error, problems, stale, isOvertaken } = saving;
  const { locale } = editing;

  if (stale) {
    const describe = ({ path }: Collision): CollisionWords => {
      const places = [draft.blueprint, stale.latest.blueprint].map((each) =>
        describePlace(t, nameOfPath(path), each, locale),
      );
      return { label: places.find(Boolean) ?? t('Settings'), show: (value) => describeValue(t, value, locale) };
    };
    return <ConflictView conflict={stale.conflict} describe={describe} onSettle={saving.settle} />;
  }
  if (error ?? isOvertaken) {
    return (
      <div ref={scrollIntoView}>
        <Message isError>
          {t(
            error ??
              t(
                'Someone else has changed a field that your changes depended on. Their changes are now shown with yours. Check them, and save again.',
              ),
          )}
        </Message>
      </div>
    );
  }
  if (!problems) return null;
  const lines = Object.entries(problems).map(([name, problem]) => {
    const parts = [describePlace(t, name, draft.blueprint, locale), t(problem)];
    return { name, text: parts.filter(Boolean).join(': ') };
  });
  const distinct = lines.filter((line) => line === lines.find(({ text }) => text === line.text));
  return (
    <div role="alert" className="rounded-lg bg-danger/10 px-3 py-2 text-sm wrap-anywhere text-danger">
      <p className="font-medium">{t('Nothing is saved yet. Mend these first:')}</p>
      <ul>
        {distinct.map(({ name, text }) => (
          <li key={name}>
            <button
              className="cursor-pointer py-0.5 text-left underline underline-offset-4"
              onClick={() => reveal(name)}
            >
              {text}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
