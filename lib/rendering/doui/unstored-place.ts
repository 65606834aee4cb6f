import { createHmac } from 'node:crypto';
import { readSettings } from '@/lib/base/platform';
import type { InterfaceInstance } from '@/lib/model/structure';

/**
 * A place that the structure does not have, for an interface that a block shows. Its id is signed, so a form takes
 * posts only from those whom a page has shown it.
 */
export function unstoredPlace(serviceInstanceId: string, interfaceId: string, pageId = ''): InterfaceInstance {
  const signature = createHmac('sha256', readSettings().authSecret ?? '').update(
    `place ${serviceInstanceId} ${interfaceId}`,
  );
  return {
    id: signature.digest('hex').slice(0, 32).toUpperCase(),
    pageId,
    serviceInstanceId,
    interfaceId,
    holder: '',
    position: 0,
    styleId: null,
    properties: {},
  };
}
