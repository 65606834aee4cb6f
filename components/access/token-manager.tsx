import type { ReactNode } from 'react';
import { translate } from '@/components/admin/translate';
import { Field, Form, type FormAction, Submit } from '@/components/ui/form';
import { LocalTime } from '@/components/ui/language';
import { NewToken } from './new-token';

interface Props {
  tokens: { id: string; name: string; createdAt: Date }[];
  issue: FormAction;
  revoke: FormAction;
}

export async function TokenManager({ tokens, issue, revoke }: Props): Promise<ReactNode> {
  const t = await translate();
  return (
    <section aria-labelledby="tokens" className="rounded-xl border border-line bg-surface">
      <div className="p-5">
        <h2 id="tokens" className="font-semibold">
          {t('API tokens')}
        </h2>
        <p className="mt-1 mb-5 text-muted">
          {t('A token lets a program do whatever you may do, such as publish an article. The routes are in the')}{' '}
          <a href="/api/v1/openapi.json" className="underline">
            {t('OpenAPI document')}
          </a>
          .
        </p>
        <Form action={issue}>
          <Field
            name="name"
            label={t('What it is for')}
            autoComplete="off"
            beside={<Submit>{t('Create token')}</Submit>}
          />
          <NewToken />
        </Form>
      </div>
      {tokens.length === 0 && <p className="border-t border-line p-5 text-muted">{t('You have no tokens yet.')}</p>}
      <ul>
        {tokens.map(({ id, name, createdAt }) => (
          <li key={id} className="flex items-center justify-between gap-4 border-t border-line px-5 py-3">
            <div className="min-w-0">
              <p className="truncate font-medium">{name}</p>
              <p className="text-sm text-muted">
                {t('Created')} <LocalTime iso={createdAt.toISOString()} />
              </p>
            </div>
            <Form action={revoke}>
              <input type="hidden" name="id" value={id} />
              <Submit quiet aria-label={`${t('Revoke')} ${name}`}>
                {t('Revoke')}
              </Submit>
            </Form>
          </li>
        ))}
      </ul>
    </section>
  );
}
