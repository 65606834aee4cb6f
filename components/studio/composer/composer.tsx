'use client';

import { Monitor, Redo2, Smartphone, Tablet, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { useOperation } from '@/components/kit/calls';
import { useNode } from '@/components/kit/names';
import { Badge, Loaded, Segments } from '@/components/kit/screen';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { Canvas } from './canvas';
import { Discarding } from './discarding';
import { DraftConflict } from './draft-conflict';
import { InterfaceSettings } from './interface-settings';
import { Offers } from './offers';
import { Outline } from './outline';
import { type Composing, type Placed, useComposing } from './use-composing';
import type { Draft } from './use-draft';

export function Composer({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useOperation('getDraft', { id })}>{(draft) => <Workbench id={id} initialDraft={draft} />}</Loaded>
  );
}

function Workbench({ id, initialDraft }: { id: string; initialDraft: Draft }): ReactNode {
  const t = useTranslate();
  const composing = useComposing(id, initialDraft);
  const [width, setWidth] = useState(1280);
  const [panel, setPanel] = useState('outline');
  const [dragged, setDragged] = useState<Placed>();
  const [page, setPage] = useState<Document>();
  useShortcuts(composing, page);
  const { selected, saved } = composing;
  const widths = [
    { id: 375, name: t('Phone'), icon: <Smartphone size={16} /> },
    { id: 768, name: t('Tablet'), icon: <Tablet size={16} /> },
    { id: 1280, name: t('Desktop'), icon: <Monitor size={16} /> },
  ];
  const panels = [
    { id: 'outline', name: t('On the page') },
    { id: 'offers', name: t('Add') },
  ];
  return (
    <>
      <Toolbar composing={composing}>
        <Segments label={t('Width')} value={width} options={widths} onChange={setWidth} />
      </Toolbar>
      <DraftConflict composing={composing} />
      {saved.isOutdated && (
        <Message isError>
          {t('The live page has changed since this draft began. Publishing overwrites those changes.')}
        </Message>
      )}
      <div className="grid min-h-0 flex-1 grid-cols-1 gap-4 lg:grid-cols-[20rem_1fr] lg:grid-rows-1">
        <aside className="relative grid grid-cols-1 content-start gap-4 rounded-xl border border-line bg-surface p-3 lg:overflow-y-auto">
          <Segments
            label={t('Panel')}
            value={selected ? '' : panel}
            options={panels}
            onChange={(chosen) => {
              setPanel(chosen);
              composing.select(undefined);
            }}
          />
          {selected && <InterfaceSettings key={selected.id} composing={composing} placed={selected} />}
          {!selected && panel === 'outline' && <Outline composing={composing} onDrag={setDragged} />}
          {!selected && panel !== 'outline' && <Offers composing={composing} onDrag={setDragged} />}
        </aside>
        <div className="rounded-xl bg-ink/8 p-3 max-lg:h-[80dvh]">
          <Canvas
            composing={composing}
            width={width}
            page={page}
            dragged={dragged}
            onShown={setPage}
            onDrag={setDragged}
          />
        </div>
      </div>
    </>
  );
}

function Toolbar({ composing, children }: { composing: Composing; children: ReactNode }): ReactNode {
  const { id, saved, isSaving, undo, redo, conflict, publish } = composing;
  const t = useTranslate();
  const node = useNode(id).data;
  const parent = { label: node?.trail.at(-1)?.name ?? t('Site'), href: `/admin/site/${id}` };
  const awaitsPublish = saved.hasChanges || !saved.isPublished;
  const savedState = awaitsPublish ? (
    <Badge tone="warn">{saved.isPublished ? t('Draft, not yet live') : t('Not published')}</Badge>
  ) : (
    <Badge tone="good">{t('Live')}</Badge>
  );
  return (
    <ScreenHeading title={node?.name ?? t('Loading…')} parent={parent}>
      <div className="studio-buttons">
        <span role="status">{isSaving ? <Badge>{t('Saving…')}</Badge> : savedState}</span>
        <button aria-label={t('Undo')} title={t('Undo')} className="studio-icon-button" disabled={!undo} onClick={undo}>
          <Undo2 size={18} />
        </button>
        <button aria-label={t('Redo')} title={t('Redo')} className="studio-icon-button" disabled={!redo} onClick={redo}>
          <Redo2 size={18} />
        </button>
        {children}
        <Discarding composing={composing} />
        <button
          className="lum-button lum-primary"
          disabled={!!conflict || (!awaitsPublish && !isSaving)}
          onClick={() => publish(() => toast({ text: t('Published.') }))}
        >
          {t('Publish')}
        </button>
      </div>
    </ScreenHeading>
  );
}

/** They also work while the page in the frame has the focus. */
function useShortcuts({ undo, redo }: Composing, page: Document | undefined): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const isTyping = (event.target as Element).matches('input, textarea');
      const isShortcut = !isTyping && event.key.toLowerCase() === 'z' && (event.ctrlKey || event.metaKey);
      if (!isShortcut) return;
      event.preventDefault();
      if (event.shiftKey) redo?.();
      else undo?.();
    }
    const controller = new AbortController();
    for (const target of [document, page]) target?.addEventListener('keydown', onKey, controller);
    return () => controller.abort();
  }, [undo, redo, page]);
}
