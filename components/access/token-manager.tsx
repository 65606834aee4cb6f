import type { ReactNode } from 'react';
import { translate } from '@/components/admin/translate';
import type { Item } from '@/components/kit/calls';
import type { Option } from '@/components/kit/fields';
import { Field, Form, type FormAction, Select, Submit } from '@/components/ui/form';
import { LocalTime } from '@/components/ui/language';
import { API_REFERENCE_PATH } from '@/lib/base/routing';
import { NewToken } from './new-token';
import { tokenChoices } from './token-choices';
import { LastUse, TokenLimits } from './token-facts';

interface Props {
  tokens: Item<'listTokens'>[];
  channels: Option[];
  issue: FormAction;
  revoke: FormAction;
}

export async function TokenManager({ tokens, channels, issue, revoke }: Props): Promise<ReactNode> {
  const t = await translate();
  return (
    <section aria-labelledby="tokens" className="rounded-xl border border-line bg-surface">
      <div className="p-5">
        <h2 id="tokens" className="font-semibold">
          {t('API tokens')}
        </h2>
        <p className="mt-1 mb-5 text-muted">
          {t('A token lets a program act in your name. Give it no more than it needs. The routes are in the')}{' '}
          <a href={API_REFERENCE_PATH} className="underline">
            {t('API reference')}
          </a>
          .
        </p>
        <Form action={issue}>
          <Field name="name" label={t('What it is for')} autoComplete="off" />
          <div className="grid grid-cols-1 gap-4 sm:grid-cols-3">
            {tokenChoices(t, channels).map(({ name, label, options }) => (
              <Select key={name} name={name} label={label} options={options.map(({ id, name }) => [id, name])} />
            ))}
          </div>
          <div>
            <Submit>{t('Create token')}</Submit>
          </div>
          <NewToken />
        </Form>
      </div>
      {tokens.length === 0 && <p className="border-t border-line p-5 text-muted">{t('You have no tokens yet.')}</p>}
      <ul>
        {tokens.map((token) => (
          <li key={token.id} className="flex items-center justify-between gap-4 border-t border-line px-5 py-3">
            <div className="grid min-w-0 flex-1 grid-cols-1 gap-1">
              <p className="truncate font-medium">{token.name}</p>
              <TokenLimits token={token} />
              <p className="text-sm text-muted">
                {t('Created')} <LocalTime iso={token.createdAt} /> · <LastUse token={token} />
              </p>
            </div>
            <Form action={revoke}>
              <input type="hidden" name="id" value={token.id} />
              <Submit quiet aria-label={`${t('Revoke')} ${token.name}`}>
                {t('Revoke')}
              </Submit>
            </Form>
          </li>
        ))}
      </ul>
    </section>
  );
}
