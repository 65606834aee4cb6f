'use client';

import type { ReactNode } from 'react';
import { TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { PREVIEW_URL_PROPERTY } from '@/lib/base/routing';
import { ownProperties, updateNode } from './update-node';

/** As a refusal names it. */
const FIELD = `properties.${PREVIEW_URL_PROPERTY}`;

function readAddress(form: FormValues): { properties: Record<string, string | null> } {
  return { properties: { [PREVIEW_URL_PROPERTY]: form.text(FIELD).trim() || null } };
}

export function PreviewAddressCard({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  return (
    <Card title={t('Another front end')}>
      <Form revision={node.revision} submit={(form) => updateNode(node, form.changes(readAddress, 'properties'))}>
        <TextField
          name={FIELD}
          label={t('Preview address')}
          hint={t('Only if another program shows this website. Preview links then lead to this page of it.')}
          placeholder="https://app.example.org/preview"
          defaultValue={ownProperties(node)[PREVIEW_URL_PROPERTY]?.[0] ?? ''}
        />
      </Form>
    </Card>
  );
}
