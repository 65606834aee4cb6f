'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { TextArea } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { Card, Loaded } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';

/** A whole address may be pasted. */
function readHosts(form: FormValues): { allowedHosts: string[] } {
  const entries = form.list('allowedHosts');
  return { allowedHosts: entries.map((entry) => entry.toLowerCase().replace(/^https?:\/\/|[/?#].*/g, '')) };
}

export function AllowedFrames(): ReactNode {
  const t = useTranslate();
  return (
    <Loaded from={useOperation('getEmbedSettings', {})}>
      {({ allowedHosts, revision }) => (
        <Card
          title={t('Other sites in a frame')}
          note={t(
            'Editors can always embed YouTube, Vimeo, OpenStreetMap and Google Maps. Any other address is shown as a link, unless you allow its host here.',
          )}
        >
          <Form revision={revision} submit={(form) => call('updateEmbedSettings', form.changes(readHosts))}>
            <TextArea
              name="allowedHosts"
              rows={4}
              spellCheck={false}
              label={t('Allowed hosts')}
              hint={t('One on each line, such as forms.example.org. With *.example.org you allow all below that one.')}
              defaultValue={allowedHosts.join('\n')}
            />
          </Form>
        </Card>
      )}
    </Loaded>
  );
}
