'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { Card, Loaded } from '@/components/kit/screen';
import { InheritedSwitch } from '@/components/studio/site/inherited-switch';
import { updateNode } from '@/components/studio/site/update-node';
import { useTranslate } from '@/components/ui/language';

const IS_ON = 'cachePages';
const POLICY = 'lumis.portal.page.cache.queueId';

function readCaching(form: FormValues): { properties: Record<string, string | null> } {
  return { properties: { [IS_ON]: form.orNull(IS_ON), [POLICY]: form.orNull(POLICY) } };
}

export function CachingCard({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  return (
    <Card title={t('Caching')} note={t('Pages are cached, and expire by themselves when what they show changes.')}>
      <Loaded from={useOperation('getCacheSettings', {})}>
        {({ policies }) => (
          <Form revision={node.revision} submit={(form) => updateNode(node, form.changes(readCaching, 'properties'))}>
            <div className="grid max-w-xl gap-4 sm:grid-cols-2">
              <InheritedSwitch
                node={node}
                name={IS_ON}
                label={t('Page cache')}
                texts={{ true: t('On'), false: t('Off') }}
                byDefault="true"
              />
              <InheritedSwitch
                node={node}
                name={POLICY}
                label={t('Policy')}
                texts={Object.fromEntries(Object.keys(policies).map((id) => [id, id]))}
                byDefault="default"
              />
            </div>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
