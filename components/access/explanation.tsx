'use client';

import { type ReactNode, useState } from 'react';
import { type Output, useOperation } from '@/components/kit/calls';
import { PrincipalPicker } from '@/components/kit/picker';
import { Badge, Card, Loaded } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { permissionNames } from './permission-names';

type Explained = Output<'explainAccess'>;

export function Explanation({ id }: { id: string }): ReactNode {
  const t = useTranslate();
  const [userId, setUserId] = useState<string>();
  const names = permissionNames(t);

  function reasonsFor(
    { administratorThrough, cutAt }: Explained,
    { reasons }: Explained['permissions'][number],
  ): string[] {
    if (administratorThrough) return [t('No list binds a member of {0}.', administratorThrough.join(' → '))];
    if (reasons.length === 0) {
      return [cutAt ? t('No entry allows it, and {0} inherits nothing.', cutAt) : t('No entry allows it.')];
    }
    return reasons.map(({ effect, named, through, on }) => {
      const values = [names[named], through.join(' → ') || t('this person'), on];
      if (effect === 'deny') return t('"{0}" is denied to {1} on {2}.', ...values);
      return effect === 'allow'
        ? t('"{0}" is allowed to {1} on {2}.', ...values)
        : t('"{0}" comes with a workflow role of {1} on {2}.', ...values);
    });
  }

  return (
    <Card title={t('Why can this person do that?')}>
      <PrincipalPicker
        kind="user"
        targetId={id}
        label={t('Person')}
        placeholder={t('A guest')}
        onPick={(user) => setUserId(user?.id)}
      />
      <Loaded from={useOperation('explainAccess', { id, userId }, { keepPreviousData: true })}>
        {(explained) => (
          <ul className="studio-rows">
            {explained.permissions.map((result) => (
              <li key={result.permission} className="flex-wrap items-baseline gap-y-1">
                <span className="w-10">
                  <Badge tone={result.isAllowed ? 'good' : undefined}>{result.isAllowed ? t('Yes') : t('No')}</Badge>
                </span>
                <span className="w-48 font-medium">{names[result.permission]}</span>
                <span className="min-w-48 flex-1 whitespace-pre-line text-muted">
                  {reasonsFor(explained, result).join('\n')}
                </span>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
