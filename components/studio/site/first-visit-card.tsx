'use client';

import type { ReactNode } from 'react';
import { Check } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { BROWSER_LANGUAGE_PROPERTY as IS_ON } from '@/lib/base/routing';
import { ownProperties, updateNode } from './update-node';

function readSwitch(form: FormValues): { properties: Record<string, string | null> } {
  return { properties: { [IS_ON]: form.isOn(IS_ON) ? 'true' : null } };
}

export function FirstVisitCard({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  return (
    <Card title={t('A first visit’s language')}>
      <Form revision={node.revision} submit={(form) => updateNode(node, form.changes(readSwitch, 'properties'))}>
        <Check
          name={IS_ON}
          label={t('Open the home page in the browser’s language')}
          hint={t('Only once, which a cookie remembers. Visitors can still choose another language.')}
          defaultChecked={ownProperties(node)[IS_ON]?.[0] === 'true'}
        />
      </Form>
    </Card>
  );
}
