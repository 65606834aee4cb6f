'use client';

import { ExternalLink, Plus } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AccessTab } from '@/components/access/access-tab';
import { CachedPages } from '@/components/cache/cached-pages';
import { CachingCard } from '@/components/cache/caching-card';
import { ActionMenu } from '@/components/kit/menu';
import { kindNames, type Node, useNode } from '@/components/kit/names';
import { PropertyBag } from '@/components/kit/property-bag';
import { Badge, Card, Loaded, Sections } from '@/components/kit/screen';
import { TransferTab } from '@/components/transfer/transfer-tab';
import { useTranslate } from '@/components/ui/language';
import { ConvertPage } from './convert-page';
import { GeneralTab } from './general-tab';
import { useNodeActions } from './node-actions';
import { PageLinks } from './page-links';
import { Redirects } from './redirects';
import { UnpublishedPages } from './unpublished-pages';
import { ownProperties, updateNode } from './update-node';
import { UrlPattern } from './url-pattern';

export function NodeScreen({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useNode(id)}>
      {(node) => (
        <>
          <NodeHeading node={node} />
          <UnpublishedPages node={node} />
          <NodeSections node={node} />
        </>
      )}
    </Loaded>
  );
}

function NodeHeading({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  const { dialog, additions, changes } = useNodeActions(node.id);
  const target = { ...node, parentId: node.trail.at(-1)?.id ?? null };
  const composedId = node.page?.id ?? (node.channel && node.homePageId);
  return (
    <div className="flex flex-wrap items-end gap-x-5 gap-y-3">
      <title>{`${node.name} · Portico`}</title>
      <div className="mr-auto min-w-0">
        <nav aria-label={t('Above it')} className="text-sm text-muted">
          {node.trail.map(({ id, name }) => (
            <span key={id}>
              <Link href={`/admin/site/${id}`} prefetch={false} className="hover:text-ink">
                {name}
              </Link>
              {' / '}
            </span>
          ))}
        </nav>
        <div className="mt-1 flex flex-wrap items-center gap-x-3">
          <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{node.name}</h1>
          <Badge>{[kindNames(t)[node.kind], node.instance?.service].filter(Boolean).join(': ')}</Badge>
          {node.isUnpublished && <Badge tone="warn">{t('Not published')}</Badge>}
        </div>
      </div>
      <div className="studio-buttons">
        {node.url && (
          <a href={node.url} target="_blank" rel="noreferrer" className="lum-button gap-1.5">
            {t('Visit')} <ExternalLink size={14} />
          </a>
        )}
        <ActionMenu label={t('Add')} actions={additions(target)}>
          <Plus size={16} /> {t('Add')}
        </ActionMenu>
        {node.isConvertible && <ConvertPage id={node.id} name={node.name} />}
        {composedId && (
          <a href={`/admin/compose/${composedId}`} className="lum-button lum-primary">
            {node.page ? t('Compose') : t('Compose its first page')}
          </a>
        )}
        {node.instance?.contentHref && (
          <a href={node.instance.contentHref} className="lum-button lum-primary">
            {t('Manage content')}
          </a>
        )}
        {node.may.arrange && <ActionMenu label={t('More actions')} actions={changes(target)} />}
      </div>
      {dialog}
    </div>
  );
}

function NodeSections({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  const website = node.kind === 'website' && node.website;
  const properties = (
    <Card
      title={t('Properties')}
      note={t('Settings that services, styles and the portal read. Channels pass theirs down.')}
    >
      <PropertyBag
        own={ownProperties(node)}
        inherited={node.inheritedProperties}
        revision={node.revision}
        save={(patch, revision) => updateNode(node, { properties: patch, revision })}
      />
    </Card>
  );
  const cache = (
    <>
      <CachingCard node={node} />
      <CachedPages id={node.id} />
    </>
  );
  return (
    <Sections
      sections={[
        { id: 'general', label: t('General'), content: <GeneralTab node={node} /> },
        { id: 'urls', label: t('URLs'), content: <UrlPattern node={node} /> },
        website && { id: 'redirects', label: t('Redirects'), content: <Redirects websiteId={website.id} /> },
        website && { id: 'links', label: t('Page links'), content: <PageLinks website={website} /> },
        node.may.secure && { id: 'access', label: t('Access'), content: <AccessTab node={node} /> },
        !node.instance && { id: 'cache', label: t('Cache'), content: cache },
        node.channel && { id: 'transfer', label: t('Import and export'), content: <TransferTab id={node.id} /> },
        { id: 'properties', label: t('Properties'), content: properties },
      ]}
    />
  );
}
