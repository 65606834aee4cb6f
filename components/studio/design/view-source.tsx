'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import type { Output } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { CodeEditor } from './code-editor';

/** A React view, which can only be read here. */
export function ViewSource({ file }: { file: Output<'getDesign'> }): ReactNode {
  const t = useTranslate();
  return (
    <>
      <ScreenHeading title={file.name} parent={{ label: `${t('Design')} · ${file.folder}`, href: '/admin/design' }}>
        <Badge>{t('Read-only')}</Badge>
      </ScreenHeading>
      <Message>
        {t('A React view runs with all the server’s rights, so a developer changes it in its folder, and not here.')}
      </Message>
      <div className="studio-pane min-h-0 flex-1">
        <p className="flex h-12 shrink-0 items-center border-b border-line px-3 font-mono text-xs text-muted">
          {file.path}
        </p>
        <CodeEditor label={t('Code')} language="text" text={file.text} />
      </div>
    </>
  );
}
