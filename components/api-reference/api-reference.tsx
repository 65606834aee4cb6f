'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { Overview } from './overview';
import { ReferenceLink } from './parts';
import { ReferenceIndex, type Topic } from './reference-index';
import { RouteView } from './route-view';
import { BlockTypeView, ContentTypeView, type Types } from './type-view';
import { type Route, type Schemas, useRoutes } from './use-routes';

interface Props {
  routes: Route[];
  schemas: Schemas;
  types: Types;
}

function topicOf(query: URLSearchParams): Topic | undefined {
  const kind = (['route', 'type', 'block'] as const).find((name) => query.has(name));
  return kind && { kind, id: query.get(kind) ?? '' };
}

function Reference({ routes, schemas, types }: Props): ReactNode {
  const t = useTranslate();
  const query = useSearchParams();
  const address = query.toString();
  const topic = topicOf(query);
  const [token, setToken] = useState('');
  const article = useRef<HTMLElement>(null);
  const shownAddress = useRef(address);
  // As after any link, reading goes on at the top of what it leads to.
  useEffect(() => {
    if (shownAddress.current === address) return;
    shownAddress.current = address;
    article.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [address]);

  function viewOf({ kind, id }: Topic): ReactNode {
    const route = kind === 'route' && routes.find(({ operationId }) => operationId === id);
    if (route) return <RouteView key={address} route={route} schemas={schemas} token={token} onToken={setToken} />;
    const contentType = kind === 'type' && types.contentTypes.find((type) => type.id === id);
    if (contentType) return <ContentTypeView type={contentType} />;
    const blockType = kind === 'block' && types.blockTypes.find((type) => type.id === id);
    if (blockType) return <BlockTypeView type={blockType} />;
    return <p className="studio-empty">{t('The reference has nothing of this name, or you may not see it.')}</p>;
  }
  return (
    <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-[17rem_minmax(0,1fr)]">
      <nav
        aria-label={t('Routes and types')}
        className={`flex flex-col gap-3 md:sticky md:top-4 md:max-h-[calc(100dvh-8rem)] ${topic ? 'max-md:hidden' : ''}`}
      >
        <ReferenceIndex routes={routes} types={types} topic={topic} />
      </nav>
      <article ref={article} tabIndex={-1} className="grid grid-cols-1 gap-5 outline-none">
        {topic && (
          <ReferenceLink to={{}} className="-mb-3 w-fit text-sm text-muted hover:text-ink">
            ← {t('Overview')}
          </ReferenceLink>
        )}
        {topic ? viewOf(topic) : <Overview schemas={schemas} />}
      </article>
    </div>
  );
}

export function ApiReference(): ReactNode {
  const t = useTranslate();
  const routes = useRoutes();
  const types = useOperation('describeTypes', { language: useLanguage() });
  const data = routes.data && types.data && { ...routes.data, types: types.data };
  return (
    <>
      <ScreenHeading title={t('API reference')} />
      <Loaded from={{ data, error: routes.error ?? types.error }}>{(loaded) => <Reference {...loaded} />}</Loaded>
    </>
  );
}
