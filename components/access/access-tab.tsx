'use client';

import type { ReactNode } from 'react';
import { ALL_ITEMS, useOperation } from '@/components/kit/calls';
import type { Node } from '@/components/kit/names';
import { Loaded } from '@/components/kit/screen';
import { AccessList } from './access-list';
import { Explanation } from './explanation';
import { Groups } from './people/groups';
import { LocalUsers } from './people/local-users';
import { WorkflowCard } from './workflow-card';

export function AccessTab({ node }: { node: Node }): ReactNode {
  const { id, instance } = node;
  const services = useOperation('listServices', instance && ALL_ITEMS).data?.items;
  const hasContent = services?.some((service) => service.id === instance?.serviceId && service.fields.length > 0);
  return (
    <>
      <Loaded from={useOperation('getAccessList', { id })}>
        {(list) => <AccessList list={list} isRoot={node.kind === 'portal'} />}
      </Loaded>
      <Explanation id={id} />
      {hasContent && <WorkflowCard node={node} />}
      {node.channel && node.kind !== 'portal' && (
        <>
          <Groups channelId={id} />
          <LocalUsers channelId={id} />
        </>
      )}
    </>
  );
}
