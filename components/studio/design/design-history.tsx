'use client';

import { structuredPatch } from 'diff';
import { type ReactNode, useState } from 'react';
import type { Item } from '@/components/kit/calls';
import { List } from '@/components/kit/table';
import { LocalTime, useTranslate } from '@/components/ui/language';

const TINTS: Record<string, string> = { '+': 'bg-emerald-500/20', '-': 'bg-danger/15' };

interface Props {
  file: { folderId: string; path: string };
  /** What the editor holds. */
  text: string;
  onRestore: (text: string) => void;
}

export function DesignHistory({ file: { folderId, path }, text, onRestore }: Props): ReactNode {
  const t = useTranslate();
  const [compared, setCompared] = useState<Item<'listDesignVersions'>>();
  const earlier = compared?.text;
  return (
    <div className="grid grid-cols-1 content-start gap-4 overflow-y-auto p-4">
      {compared && typeof earlier === 'string' && (
        <section className="grid grid-cols-1 gap-2">
          <div className="studio-buttons justify-between">
            <h2 className="text-sm font-semibold">{t('From version {0} to the editor', compared.version)}</h2>
            <button className="lum-button" disabled={earlier === text} onClick={() => onRestore(earlier)}>
              {t('Put it in the editor')}
            </button>
          </div>
          <Changes from={earlier} to={text} />
        </section>
      )}
      <List
        of="listDesignVersions"
        input={{ folderId, path }}
        label={t('History')}
        empty={t('Nobody has changed this file here.')}
        columns={[
          [
            t('Version'),
            (row) =>
              row.text === null ? (
                t('Back to the original')
              ) : (
                <button className="studio-link" onClick={() => setCompared(row)}>
                  {t('Version {0}', row.version)}
                </button>
              ),
          ],
          [t('When'), ({ savedAt }) => <LocalTime iso={savedAt} />],
          [t('Who'), ({ by }) => by],
        ]}
      />
    </div>
  );
}

function Changes({ from, to }: { from: string; to: string }): ReactNode {
  const t = useTranslate();
  const hunks = structuredPatch('', '', from, to, '', '', { context: 2, timeout: 500 })?.hunks;
  if (!hunks?.length) {
    return <p className="lum-hint">{hunks ? t('They are the same.') : t('They differ too much to compare.')}</p>;
  }
  return hunks.map(({ newStart, lines }) => (
    <pre key={newStart} className="rounded-lg border border-line py-1 text-xs whitespace-pre-wrap wrap-anywhere">
      {lines
        .filter((line) => !line.startsWith('\\'))
        .map((line, index) => (
          <span key={index} className={`block px-2 ${TINTS[line.charAt(0)] ?? ''}`}>
            {line}
          </span>
        ))}
    </pre>
  ));
}
