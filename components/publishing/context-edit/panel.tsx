import { PanelRightOpen, X } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { PANEL_PARAMETER } from '@/lib/base/routing';
import type { PanelMessage } from '../editing/panel-messages';
import { RichInPlaceWithEarlyKeys } from './early-keys';
import type { Opening } from './marker-menu';
import { PlainInPlace } from './plain-in-place';
import type { Clicked } from './stand-in';

interface Props {
  opening: Opening;
  /** The texts that are being typed in place. While there are any, only the form's buttons show. */
  clicked: Clicked[];
  onExpand: () => void;
  onMessage: (message: PanelMessage) => void;
}

/** The admin's own form, in a frame, so that no theme can restyle it. */
export function Panel({ opening: { href, title }, clicked, onExpand, onMessage }: Props): ReactNode {
  const t = useTranslate();
  const frame = useRef<HTMLIFrameElement>(null);
  const [form, setForm] = useState<HTMLFormElement | null>();
  const [height, setHeight] = useState(0);
  const isBar = clicked.length > 0;
  const close = useCallback(() => onMessage({ portico: 'close' }), [onMessage]);

  useEffect(() => {
    function receive({ source, origin, data }: MessageEvent<PanelMessage | null>): void {
      if (source !== frame.current?.contentWindow || origin !== location.origin) return;
      // A service's own scripts, and the browser's extensions, post messages too.
      if (!data?.portico) return;
      if (data.portico === 'ready') {
        setForm(frame.current.contentDocument?.querySelector<HTMLFormElement>('form.lum-form'));
        if (data.needsAttention) onExpand();
      }
      onMessage(data);
    }
    addEventListener('message', receive);
    return () => removeEventListener('message', receive);
  }, [onExpand, onMessage]);

  useEffect(() => {
    const frameDocument = form?.ownerDocument;
    if (!frameDocument) return;
    frameDocument.documentElement.classList.toggle('lum-bar-only', isBar);
    if (!isBar) {
      frameDocument.querySelector<HTMLElement>('[aria-invalid], .lum-field input[type=text], [role=textbox]')?.focus();
    }
    const closeOnEscape = ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key !== 'Escape' || defaultPrevented) return;
      if (!frameDocument.querySelector('dialog[open]')) close();
    };
    const resizeObserver = new ResizeObserver(() => setHeight(frameDocument.body.offsetHeight));
    resizeObserver.observe(frameDocument.body);
    frameDocument.addEventListener('keydown', closeOnEscape);
    return () => {
      resizeObserver.disconnect();
      frameDocument.removeEventListener('keydown', closeOnEscape);
    };
  }, [form, isBar, close]);

  /** A screen without an autosaving form, such as a refusal or the login page, is shown whole. */
  function expandUnlessForm(): void {
    if (!frame.current?.contentDocument?.querySelector('.lum-keeper')) onExpand();
  }
  return (
    <section className={isBar ? 'lum-ce-panel lum-ce-bar' : 'lum-ce-panel'} aria-label={title}>
      <div className="lum-ce-heading">
        <strong>{title}</strong>
        {clicked.map((click, index) => {
          const InPlace = click.element.classList.contains('lum-html') ? RichInPlaceWithEarlyKeys : PlainInPlace;
          return <InPlace key={index} clicked={click} form={form} onNeedsForm={onExpand} />;
        })}
        {isBar && (
          <button type="button" title={t('Show all fields')} aria-label={t('Show all fields')} onClick={onExpand}>
            <PanelRightOpen size={17} aria-hidden />
          </button>
        )}
        <button type="button" title={t('Close')} aria-label={t('Close')} onClick={close}>
          <X size={17} aria-hidden />
        </button>
      </div>
      <iframe
        ref={frame}
        title={t('Form')}
        src={`${href}&${PANEL_PARAMETER}=1`}
        style={isBar ? { height } : undefined}
        onLoad={expandUnlessForm}
      />
    </section>
  );
}
