import { useRouter } from 'next/navigation';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { CONTENT_MARK, FIELD_MARK } from '@/lib/base/routing';
import type { PublisherTools } from '@/lib/rendering/render';
import { takeOutcome } from '../editing/left-outcome';
import type { PanelMessage } from '../editing/panel-messages';
import type { Opening } from './marker-menu';
import { Markers } from './markers';
import { Panel } from './panel';
import type { Clicked } from './stand-in';
import { selectorOf } from './use-marks';

const MESSAGE_MS = 6000;
/** Time for a closed form's last request to reach the server, before the page is refreshed. */
const CLOSE_DELAY_MS = 300;

/** A save can change the page's address, which remounts this component. The message is stored here to survive that. */
const pending: { message?: string; warnings?: string[] } = {};

function setPendingMessage(message?: string): void {
  pending.message = message;
}

function setPendingWarnings(warnings?: string[]): void {
  pending.warnings = warnings;
}

/** Someone else may have given the page another address. A refresh would go there, and close the form unsaved. */
async function refreshUnlessMoved(router: ReturnType<typeof useRouter>): Promise<void> {
  const response = await fetch(location.href, { method: 'HEAD', redirect: 'manual' }).catch(() => undefined);
  if (response && response.type !== 'opaqueredirect') router.refresh();
}

export function ContextEditor({ tools: { menus, itemId: pageItemId } }: { tools: PublisherTools }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [session, setSession] = useState<{ opening: Opening; clicked: Clicked[] }>();
  const [message, setMessage] = useState(pending.message);
  const [warnings, setWarnings] = useState(pending.warnings ?? []);
  const openerRef = useRef<Element>(null);
  const hasTypedRef = useRef(false);
  const isInPlace = !!session?.clicked.length;
  const openHref = session?.opening.href;
  const notSaved = t('Not saved. Your changes are kept for when you open it again.');

  useEffect(() => {
    function typeInPlace(event: MouseEvent): void {
      const element = event.target instanceof Element ? event.target.closest<HTMLElement>(`[${FIELD_MARK}]`) : null;
      const itemId = element?.closest(selectorOf(CONTENT_MARK))?.getAttribute(CONTENT_MARK) ?? '';
      const { edit: href, title = '' } = menus[itemId] ?? {};
      if (!element || !href) return;
      // A link still opens by keyboard, or with a modifier.
      const isByKeyboard = event.detail === 0;
      const hasModifier = event.ctrlKey || event.metaKey || event.shiftKey;
      if (isByKeyboard || hasModifier) return;
      event.preventDefault();
      if (href !== openHref && hasTypedRef.current) {
        setMessage(notSaved);
        hasTypedRef.current = false;
      }
      const clicked = { element, x: event.clientX, y: event.clientY };
      setSession((current) =>
        current?.opening.href === href
          ? { ...current, clicked: [...current.clicked.filter((earlier) => earlier.element !== element), clicked] }
          : { opening: { href, title, itemId }, clicked: [clicked] },
      );
    }
    addEventListener('click', typeInPlace, true);
    return () => removeEventListener('click', typeInPlace, true);
  }, [menus, openHref, notSaved]);

  useEffect(() => {
    queueMicrotask(() => {
      const outcome = takeOutcome();
      if (!outcome) return;
      setMessage(outcome.message);
      setWarnings(outcome.warnings);
    });
  }, []);

  useEffect(() => {
    if (!message) return;
    // A newer one may have come, and not yet be rendered.
    const timer = setTimeout(() => {
      setPendingMessage();
      setPendingWarnings();
      setMessage((current) => (current === message ? undefined : current));
    }, MESSAGE_MS);
    return () => clearTimeout(timer);
  }, [message]);

  const onExpand = useCallback(() => {
    setSession((current) => current && { ...current, clicked: [] });
    void refreshUnlessMoved(router);
  }, [router]);
  const onMessage = useCallback(
    (received: PanelMessage) => {
      if (received.portico === 'ready') return;
      if (received.portico === 'typed') {
        hasTypedRef.current = true;
        if (!isInPlace) void refreshUnlessMoved(router);
        return;
      }

      // The form was saved or closed.
      setSession(undefined);
      const warning = hasTypedRef.current ? notSaved : undefined;
      setMessage(received.portico === 'saved' ? received.message : warning);
      setWarnings(received.portico === 'saved' ? received.warnings : []);
      hasTypedRef.current = false;
      if (openerRef.current instanceof HTMLElement) openerRef.current.focus();

      const movedTo = received.portico === 'saved' && received.itemId === pageItemId && received.url;
      if (movedTo && movedTo !== location.pathname) {
        setPendingMessage(received.message);
        setPendingWarnings(received.warnings);
        router.replace(movedTo, { scroll: false });
        return;
      }
      setTimeout(() => router.refresh(), received.portico === 'saved' ? 0 : CLOSE_DELAY_MS);
    },
    [router, isInPlace, pageItemId, notSaved],
  );
  function dismissWarnings(): void {
    setPendingWarnings();
    setWarnings([]);
  }
  function open(opening: Opening): void {
    openerRef.current = document.activeElement;
    setSession({ opening, clicked: [] });
  }
  return (
    <>
      <Markers menus={menus} onOpen={open} />
      {session && <Panel key={session.opening.href} {...session} onExpand={onExpand} onMessage={onMessage} />}
      <p role="status" className="lum-ce-message">
        {message}
      </p>
      {warnings.length > 0 && !session && (
        <div role="alert" className="lum-ce-warnings">
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
          <button type="button" onClick={dismissWarnings}>
            {t('Close')}
          </button>
        </div>
      )}
    </>
  );
}
