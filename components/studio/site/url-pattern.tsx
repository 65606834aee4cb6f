'use client';

import { type ReactNode, useState } from 'react';
import { refreshAll, useOperation } from '@/components/kit/calls';
import { textOfValue } from '@/components/kit/describe-collision';
import { TextArea } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { Card } from '@/components/kit/screen';
import { useDebounced } from '@/components/kit/use-debounced';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';
import { inheritedValue, ownProperties, updateNode } from './update-node';

const PROPERTY = 'lumis.portal.url.IURLResolver.pattern';
const DEFAULT = '${ancestralPath}/${wr.urlTitle}${paramsPath}';
const VARIABLES = ['ancestralPath', 'wr.urlTitle', 'wr.type', 'wr.id', 'wr.date.year', 'wr.date.month', 'wr.date.day'];

const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function UrlPattern({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  const { id } = node;
  // With the revision that the typing began on.
  const [typed, setTyped] = useState<{ text: string; revision: string }>();
  const savedText = ownProperties(node)[PROPERTY]?.join('\n') ?? '';
  const { text, revision } = typed ?? { text: savedText, revision: node.revision };
  useLeavingWarning(() => text !== savedText, t('Leave without saving your changes?'));
  const patterns = linesOf(text);
  const examples = useOperation(
    'tryPattern',
    { id, patterns: linesOf(useDebounced(text, 250)) },
    { keepPreviousData: true },
  );

  async function save(form: FormValues): Promise<void> {
    const properties = { [PROPERTY]: patterns.length > 0 ? patterns : null };
    await updateNode(node, { properties, revision: form.revision });
    await refreshAll();
    setTyped(undefined);
  }

  return (
    <Card title={t('URL pattern')} note={t('It makes the addresses here and below. Leave it empty to inherit.')}>
      <Form
        submit={save}
        revision={revision}
        describe={() => ({ label: t('Pattern'), show: (value) => textOfValue(value, t) })}
      >
        <TextArea
          label={t('Pattern')}
          className="font-mono"
          spellCheck={false}
          placeholder={inheritedValue(node, PROPERTY)?.join('\n') ?? DEFAULT}
          hint={VARIABLES.map((name) => `\${${name}}`).join('  ')}
          value={text}
          onChange={({ target }) => setTyped({ text: target.value, revision })}
        />
        {examples.error ? (
          <Message isError>{t(Object.values(examples.error.fieldErrors)[0] ?? examples.error.reason)}</Message>
        ) : (
          <output aria-label={t('Examples')} className="grid max-w-xl gap-2 rounded-lg bg-ink/5 p-3 text-sm">
            {examples.data?.items.map(({ type, title, path }) => (
              <span key={type} className="grid">
                <span className="text-muted">
                  {type === 'page' ? t('The page "{0}"', title) : t('The item "{0}"', title)}
                </span>
                <code className="wrap-anywhere">{path}</code>
              </span>
            )) ?? t('Loading…')}
          </output>
        )}
      </Form>
    </Card>
  );
}
