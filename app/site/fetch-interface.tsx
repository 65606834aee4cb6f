'use server';

import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { InterfaceView } from '@/components/doui/interface-view';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { deviceOf } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import { composeDeferredInterface } from '@/lib/rendering/render';

export async function fetchInterface(id: string, path: string, query: string): Promise<ReactNode> {
  const requestHeaders = await headers();
  const input = {
    id,
    host: requestHeaders.get('host') ?? '',
    device: deviceOf(requestHeaders.get('user-agent')),
    path: decodePath(path),
    query: query.replaceAll('%00', ''),
  };
  const rendered = await run(composeDeferredInterface, input, { actor: await signedInUser() });
  return rendered ? <InterfaceView rendered={rendered} /> : null;
}
