import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { CANVAS_READY } from '@/lib/base/routing';
import { BlockBar, EdgeButton } from './block-bar';
import { Canvas } from './canvas/canvas';
import { listenToClipboard } from './canvas/clipboard';
import { keepScroll } from './canvas/keep-scroll';
import { listenToKeys } from './canvas/keys';
import type { Gap } from './canvas/places';
import { listenToPointer } from './canvas/pointer';
import { useEditing } from './editing';
import { FormatBar } from './format-bar';
import { InsertMenu } from './insert-menu';
import type { Device } from './top-bar';

const WIDTHS: Record<Device, number | undefined> = { desktop: undefined, tablet: 768, phone: 390 };

/** The page in its frame, and the editor's bars and menus on top of it. */
export function Stage({ device, onReady }: { device: Device; onReady: (canvas: Canvas) => void }): ReactNode {
  const t = useTranslate();
  const { store, state, canvas } = useEditing();
  const frame = useRef<HTMLIFrameElement>(null);
  const [gap, setGap] = useState<Gap>();
  const [isLinking, setIsLinking] = useState(false);

  const open = useEffectEvent((element: HTMLIFrameElement, page: Document, signal: AbortSignal) => {
    const opened = new Canvas(page, store, t);
    const form = element.closest('form');
    const shortcuts = {
      'Mod+k': () => setIsLinking(opened.typing.rich !== undefined),
      'Mod+s': () => form?.querySelector<HTMLElement>('.lum-editor-buttons button')?.click(),
    };
    listenToPointer(opened, signal);
    listenToKeys(opened, shortcuts, signal);
    listenToClipboard(opened, setGap, signal);
    signal.addEventListener('abort', store.subscribe(opened.show));
    opened.show();
    keepScroll(page, signal);
    if (!store.state.title && document.activeElement === document.body) opened.focusTitle();
    onReady(opened);
  });
  useEffect(() => {
    const element = frame.current;
    const controller = new AbortController();
    const { signal } = controller;
    function openIfReady(): void {
      const page = element?.contentDocument;
      if (element && page?.documentElement?.hasAttribute(CANVAS_READY)) open(element, page, signal);
    }
    element?.addEventListener(CANVAS_READY, openIfReady, { signal });
    openIfReady();
    return () => controller.abort();
  }, []);

  return (
    <div className="lum-stage" aria-busy={!canvas}>
      {!canvas && <p className="studio-loading absolute inset-x-0 top-8">{t('Loading…')}</p>}
      <div className="lum-canvas" data-device={device} style={{ maxWidth: WIDTHS[device] }}>
        <iframe ref={frame} src={store.view.canvasUrl} title={t('The page')} className={canvas ? '' : 'opacity-0'} />
        {canvas && (
          <>
            <FormatBar isLinking={isLinking} onLinking={setIsLinking} />
            {!gap && !state.menu && <EdgeButton canvas={canvas} />}
            {state.selection && !state.menu && <BlockBar canvas={canvas} gap={gap} onGap={setGap} />}
            {gap && <div className="lum-drop-line" style={gap.line} />}
            {state.menu && <InsertMenu canvas={canvas} menu={state.menu} />}
          </>
        )}
      </div>
    </div>
  );
}
