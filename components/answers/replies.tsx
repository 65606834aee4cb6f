'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Output } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';

type Answer = Output<'getAnswer'>;

function Value({ reply: { text, files } }: { reply: Answer['replies'][number] }): ReactNode {
  const t = useTranslate();
  if (!text) return <span className="text-muted">{t('Not answered')}</span>;
  const isOnlyFiles = text.replaceAll('\n', ', ') === files.map(({ name }) => name).join(', ');
  return (
    <>
      {!isOnlyFiles && <p className="whitespace-pre-wrap">{text}</p>}
      {files.map(({ name, summary, href }) => (
        <a
          key={href}
          href={href}
          download
          className="flex w-fit items-center gap-2 rounded-lg border border-line px-3 py-2 text-sm hover:border-field"
        >
          <Download size={16} aria-hidden className="shrink-0 text-muted" />
          <span className="font-medium">{name}</span> <span className="shrink-0 text-xs text-muted">{summary}</span>
        </a>
      ))}
    </>
  );
}

/** The questions as they were asked, each with its answer. */
export function Replies({ answer: { replies, locale } }: { answer: Pick<Answer, 'replies' | 'locale'> }): ReactNode {
  const t = useTranslate();
  const changes = { removed: t('No longer asked'), reworded: t('Reworded since') };
  return (
    <dl className="grid grid-cols-1 gap-4 wrap-anywhere">
      {replies.map((reply) => (
        <div key={reply.id} className="grid grid-cols-1 gap-1">
          <dt className="text-sm text-muted">
            <span lang={languageTag(locale)}>{reply.label}</span> {reply.since && <Badge>{changes[reply.since]}</Badge>}
            {reply.help && (
              <span lang={languageTag(locale)} className="block text-xs">
                {reply.help}
              </span>
            )}
          </dt>
          <dd className="grid grid-cols-1 gap-1.5">
            <Value reply={reply} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
