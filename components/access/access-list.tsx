'use client';

import { User, Users, X } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { call, type Output } from '@/components/kit/calls';
import type { Collision, CollisionWords } from '@/components/kit/conflict-view';
import { Check } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { NameWithNote } from '@/components/kit/names';
import { PrincipalPicker } from '@/components/kit/picker';
import { Card } from '@/components/kit/screen';
import { Table } from '@/components/kit/table';
import { useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { TreePermission } from '@/lib/base/platform';
import { permissionNames } from './permission-names';

type List = Output<'getAccessList'>;
type Entry = List['entries'][number];
type Row = Entry & { id: string; from?: string; fromId?: string };

interface Props {
  list: List;
  isRoot: boolean;
}

function readList(form: FormValues): Pick<List, 'inherits' | 'entries'> {
  return JSON.parse(form.text('list')) as Pick<List, 'inherits' | 'entries'>;
}

function describeEntry({ path, yours, current }: Collision, t: Translate): CollisionWords | undefined {
  if (path[0] !== 'entries') return undefined;
  const names = permissionNames(t);
  const named = (permissions: TreePermission[]): string => permissions.map((each) => names[each]).join(', ');
  function show(value: unknown): string {
    if (!value) return t('Removed');
    const { allow, deny } = value as Entry;
    const lines = [
      allow.length > 0 && `${t('Allow')}: ${named(allow)}`,
      deny.length > 0 && `${t('Deny')}: ${named(deny)}`,
    ];
    return lines.filter(Boolean).join('\n') || t('Nothing');
  }
  return { label: ((current ?? yours) as Entry).principal.name, show };
}

export function AccessList({ list, isRoot }: Props): ReactNode {
  const t = useTranslate();
  return (
    <Card
      title={t('Access list')}
      note={t('Allowing something allows the lesser things too. Denying it denies the greater ones, and always wins.')}
    >
      <Form
        revision={list.revision}
        describe={(collision) => describeEntry(collision, t)}
        submit={(form) => call('updateAccessList', { id: list.targetId, ...form.changes(readList) })}
      >
        <Entries list={list} isRoot={isRoot} />
      </Form>
    </Card>
  );
}

/** A permission implies those before it, so one choice says what is allowed and one what is denied. */
function Entries({ list, isRoot }: Props): ReactNode {
  const t = useTranslate();
  const [opened] = useState(list);
  const [inherits, setInherits] = useState(list.inherits);
  const [entries, setEntries] = useState(list.entries);
  const isChanged = inherits !== opened.inherits || entries !== opened.entries;
  const names = permissionNames(t);
  const { targetId } = list;
  const entriesWithout = ({ principalId }: Entry): Entry[] =>
    entries.filter((entry) => entry.principalId !== principalId);

  function renderPermission(row: Row, effect: 'allow' | 'deny', label: string): ReactNode {
    const permissions = (Object.keys(names) as TreePermission[]).filter((permission) =>
      row[effect].includes(permission),
    );
    // Show the greatest permission that is allowed, and the least that is denied.
    const value = permissions.at(effect === 'allow' ? -1 : 0);
    if (row.from) return value && <span className="text-muted">{names[value]}</span>;
    const choose = (chosen: string): void =>
      setEntries(
        entries.map((entry) => (entry.principalId === row.id ? { ...entry, [effect]: chosen ? [chosen] : [] } : entry)),
      );
    return (
      <select
        aria-label={label}
        className="studio-select"
        value={value ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{t('Nothing')}</option>
        {list.permissions.map((permission) => (
          <option key={permission} value={permission}>
            {names[permission]}
          </option>
        ))}
      </select>
    );
  }

  const rows: Row[] = [
    ...(inherits ? list.inherited : []).map((entry) => ({ ...entry, id: entry.fromId + entry.principalId })),
    ...entries.map((entry) => ({ ...entry, id: entry.principalId })),
  ];
  return (
    <>
      <input type="hidden" name="list" value={JSON.stringify({ inherits, entries })} />
      {!isRoot && (
        <Check
          label={t('Inherit from above')}
          hint={t('To restrict it, turn this off and add those who may see it.')}
          checked={inherits}
          onChange={({ target }) => setInherits(target.checked)}
        />
      )}
      <Table
        label={t('Access list')}
        rows={rows}
        empty={inherits && !list.inherits ? t('Save to see what it inherits.') : t('Only administrators have access.')}
        columns={[
          [t('Who'), (row) => <Who row={row} />],
          [t('Allow'), (row) => renderPermission(row, 'allow', t('Allow to {0}', row.principal.name))],
          [t('Deny'), (row) => renderPermission(row, 'deny', t('Deny to {0}', row.principal.name))],
        ]}
        actions={(row) =>
          !row.from && (
            <button
              type="button"
              aria-label={t('Remove {0}', row.principal.name)}
              className="studio-icon-button"
              onClick={() => setEntries(entriesWithout(row))}
            >
              <X size={16} />
            </button>
          )
        }
      />
      <PrincipalPicker
        label={t('Add a person or a group')}
        targetId={targetId}
        isAdder
        onPick={(principal) => {
          if (principal && !entries.some(({ principalId }) => principalId === principal.id)) {
            setEntries([...entries, { principalId: principal.id, principal, allow: ['VIEW'], deny: [] }]);
          }
        }}
      />
      {isChanged && <p className="lum-hint">{t('Not saved yet.')}</p>}
    </>
  );
}

function Who({ row: { principal, from, fromId } }: { row: Row }): ReactNode {
  const t = useTranslate();
  const Icon = principal.kind === 'user' ? User : Users;
  return (
    <span className="flex flex-wrap items-center gap-x-2">
      <Icon size={16} className="shrink-0 text-muted" />
      <NameWithNote of={principal} />
      {from && (
        <Link
          href={`/admin/site/${fromId}?tab=access`}
          prefetch={false}
          className="text-muted underline underline-offset-4"
        >
          {t('from {0}', from)}
        </Link>
      )}
    </span>
  );
}
