'use client';

import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { call, type Output, useOperation } from '@/components/kit/calls';
import type { Collision, CollisionWords } from '@/components/kit/conflict-view';
import { type DialogProps, Popup } from '@/components/kit/dialogs';
import { Form, type FormValues } from '@/components/kit/form';
import { NameWithNote } from '@/components/kit/names';
import { PrincipalPicker } from '@/components/kit/picker';
import { Loaded } from '@/components/kit/screen';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { Page } from './open-tree';

type Access = Output<'getBranchAccess'>;
type Entry = Access['entries'][number];

const permissionNames = (t: Translate): Record<Entry['permission'], string> => ({
  EDIT_SERVICE_INSTANCE_CONTENT: t('Can edit'),
  PUBLISH_SERVICE_INSTANCE_CONTENT: t('Can publish'),
});

const readEntries = (form: FormValues): Pick<Access, 'entries'> => ({
  entries: JSON.parse(form.text('entries')) as Entry[],
});

function describeEntry({ yours, current }: Collision, t: Translate): CollisionWords {
  return {
    label: ((current ?? yours) as Entry).principal.name,
    show: (value) => (value ? permissionNames(t)[(value as Entry).permission] : t('Removed')),
  };
}

export function BranchAccessDialog({ treeId, page, onClose }: DialogProps & { treeId: string; page: Page }): ReactNode {
  const t = useTranslate();
  const { id, title } = page;
  function finish(): void {
    onClose();
    toast({ text: t('Saved.') });
  }
  return (
    <Popup title={t('Who can edit “{0}”', title)} onClose={onClose}>
      <p className="text-sm text-muted">
        {t('These people can work on this page and on all below it, besides those who can work on every page.')}
      </p>
      <Loaded from={useOperation('getBranchAccess', { id })}>
        {(access) => (
          <Form
            revision={access.revision}
            describe={(collision) => describeEntry(collision, t)}
            submit={(form) => call('updateBranchAccess', { id, ...form.changes(readEntries) })}
            onDone={finish}
            more={
              <button type="button" className="lum-button" onClick={onClose}>
                {t('Cancel')}
              </button>
            }
          >
            <Entries treeId={treeId} access={access} />
          </Form>
        )}
      </Loaded>
    </Popup>
  );
}

function Entries({ treeId, access }: { treeId: string; access: Access }): ReactNode {
  const t = useTranslate();
  const [entries, setEntries] = useState(access.entries);
  const names = permissionNames(t);

  function renderEntry(entry: Entry): ReactNode {
    const { principalId, principal } = entry;
    const choose = (permission: Entry['permission']): void =>
      setEntries(entries.map((each) => (each === entry ? { ...entry, permission } : each)));
    return (
      <li key={principalId}>
        <NameWithNote of={principal} />
        <select
          aria-label={t('Allow to {0}', principal.name)}
          className="studio-select ml-auto shrink-0"
          value={entry.permission}
          onChange={({ target }) => choose(target.value as Entry['permission'])}
        >
          {Object.entries(names).map(([permission, name]) => (
            <option key={permission} value={permission}>
              {name}
            </option>
          ))}
        </select>
        <button
          type="button"
          aria-label={t('Remove {0}', principal.name)}
          className="studio-icon-button"
          onClick={() => setEntries(entries.filter((each) => each !== entry))}
        >
          <X size={16} />
        </button>
      </li>
    );
  }

  return (
    <>
      <input type="hidden" name="entries" value={JSON.stringify(entries)} />
      <PrincipalPicker
        label={t('Add a person or a group')}
        targetId={treeId}
        isAdder
        onPick={(principal) => {
          if (!principal || entries.some(({ principalId }) => principalId === principal.id)) return;
          setEntries([
            ...entries,
            { principalId: principal.id, principal, permission: 'EDIT_SERVICE_INSTANCE_CONTENT' },
          ]);
        }}
      />
      <ul className="studio-rows">
        {access.inherited.map(({ fromId, from, principalId, principal, permission }) => (
          <li key={fromId + principalId}>
            <NameWithNote of={principal} />
            <span className="ml-auto text-right text-muted">
              {names[permission]} · {t('from {0}', from)}
            </span>
          </li>
        ))}
        {entries.map(renderEntry)}
      </ul>
    </>
  );
}
