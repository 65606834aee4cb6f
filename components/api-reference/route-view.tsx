import type { ReactNode } from 'react';
import { permissionNames } from '@/components/access/permission-names';
import { Badge, Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { Permission } from '@/lib/base/platform';
import { Method, Prose } from './parts';
import { isOpenToGuests } from './requests';
import { PropertyList, SchemaView } from './schema-view';
import { type TokenProps, TryRoute } from './try-route';
import type { Route, Schemas } from './use-routes';

function whoMay(permission: Permission, t: Translate): string {
  const names: Record<Permission, string> = {
    ...permissionNames(t),
    ANYONE: t('Anyone'),
    SIGNED_IN: t('Any user'),
    MANAGE_STYLES: t('Designers'),
    MANAGE_PORTAL: t('Administrators'),
    SYSTEM: t('System'),
  };
  return t('Permission: {0}', names[permission]);
}

export function RouteView({ route, schemas, ...token }: TokenProps & { route: Route; schemas: Schemas }): ReactNode {
  const t = useTranslate();
  const { method, path, summary, parameters, requestBody, responses } = route;
  const body = requestBody?.content['application/json']?.schema;
  const [status = '', success] = Object.entries(responses)[0] ?? [];
  const answer = success?.content?.['application/json']?.schema;
  const listed = parameters.map(({ required, in: place, ...parameter }) => ({
    ...parameter,
    place: place === 'query' ? undefined : place,
    isRequired: required,
  }));
  return (
    <>
      <header className="grid grid-cols-1 gap-2">
        <h2 className="font-mono text-lg font-semibold wrap-anywhere">
          <Method>{method}</Method> {path}
        </h2>
        <p>
          <Prose>{summary}</Prose>
        </p>
        <p className="flex flex-wrap gap-2">
          {isOpenToGuests(route) ? (
            <Badge tone="good">{t('Guests may call it')}</Badge>
          ) : (
            <Badge>{t('Needs a token')}</Badge>
          )}
          <Badge>{whoMay(route['x-permission'], t)}</Badge>
        </p>
      </header>
      {listed.length > 0 && (
        <Card title={t('Parameters')}>
          <PropertyList properties={listed} schemas={schemas} isInput />
        </Card>
      )}
      {requestBody && (
        <Card title={t('Request body')} note={body ? undefined : t('The bytes of a file.')}>
          {body && <SchemaView schema={body} schemas={schemas} isInput />}
        </Card>
      )}
      <TryRoute route={route} {...token} />
      <Card title={t('Response')} note={t('Status {0}', status)}>
        {answer && <SchemaView schema={answer} schemas={schemas} />}
      </Card>
    </>
  );
}
