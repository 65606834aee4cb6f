import type { ReactNode } from 'react';
import { Card, StudioLink } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { API_BASE } from '@/lib/base/routing';
import { Code } from './parts';
import { SchemaView } from './schema-view';
import { DOCUMENT_PATH, type Schemas } from './use-routes';

export function Overview({ schemas }: { schemas: Schemas }): ReactNode {
  const t = useTranslate();
  const { origin } = location;
  return (
    <>
      <Card
        title={t('Calling the API')}
        note={t('A request without a token is a guest’s, and gets what is published. Cookies do not count.')}
      >
        <Code label={t('As a guest')}>{`curl '${origin}${API_BASE}/site/resolve?path=/'`}</Code>
        <Code label="curl">{`curl '${origin}${API_BASE}/account' \\\n  -H "Authorization: Bearer $TOKEN"`}</Code>
        <p className="text-sm">
          <StudioLink href="/admin/account#tokens">{t('Create token')}</StudioLink>
        </p>
      </Card>
      <Card
        title={t('Types and clients')}
        note={t(
          'The first command writes TypeScript types for your content. The second generates those of a client from the OpenAPI document, with the content types that guests may list.',
        )}
      >
        <Code label="portico types">npx portico types</Code>
        <Code label="openapi-typescript">{`npx openapi-typescript ${origin}${DOCUMENT_PATH} -o api.ts`}</Code>
        <p className="text-sm">
          <a href={DOCUMENT_PATH} className="studio-link">
            {t('OpenAPI document')}
          </a>
        </p>
      </Card>
      <Card title={t('Errors')} note={t('A route that fails answers with these, under “error”.')}>
        <SchemaView schema={schemas.Error?.properties?.error} schemas={schemas} />
      </Card>
    </>
  );
}
