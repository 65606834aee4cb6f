import { useRouter } from 'next/navigation';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { PanelMessage } from '../editing/panel-messages';
import { useTranslate } from '@/components/ui/language';
import type { PublisherTools } from '@/lib/rendering/render';
import { CONTENT_MARK, FIELD_MARK } from '@/lib/base/routing';

import type { Opening } from './marker-menu';
import { Markers } from './markers';
import { Panel } from './panel';
import type { Clicked } from './stand-in';
import { selectorOf } from './use-marks';

const MESSAGE_MS = 6000;
/** The closed form's last word must reach the server before the page is asked for again. */
const LEAVING_MS = 300;

/** Saving can give the page another address, where this component begins anew. */
const carried: { message?: string } = {};

function carry(message?: string): void {
  carried.message = message;
}

export function ContextEditor({ tools: { menus, itemId: ownId } }: { tools: PublisherTools }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [session, setSession] = useState<{ opening: Opening; clicked: Clicked[] }>();
  const [message, setMessage] = useState(carried.message);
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
      // A link still opens by keyboard, or with a modifier.
      if (!element || !href || event.detail === 0 || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (href !== openHref && hasTypedRef.current) setMessage(notSaved);
      hasTypedRef.current &&= href === openHref;
      const clicked = { element, x: event.clientX, y: event.clientY };
      setSession((now) =>
        now?.opening.href === href
          ? { ...now, clicked: [...now.clicked.filter((each) => each.element !== element), clicked] }
          : { opening: { href, title, itemId }, clicked: [clicked] },
      );
    }
    addEventListener('click', typeInPlace, true);
    return () => removeEventListener('click', typeInPlace, true);
  }, [menus, openHref, notSaved]);

  useEffect(() => {
    if (!message) return;
    // A newer one may have come, and not yet be rendered.
    const timer = setTimeout(() => {
      carry();
      setMessage((now) => (now === message ? undefined : now));
    }, MESSAGE_MS);
    return () => clearTimeout(timer);
  }, [message]);

  const onExpand = useCallback(() => {
    setSession((now) => now && { ...now, clicked: [] });
    router.refresh();
  }, [router]);
  const onMessage = useCallback(
    (told: PanelMessage) => {
      hasTypedRef.current ||= told.portico === 'typed';
      if (told.portico === 'ready') return;
      if (told.portico === 'typed') return void (isInPlace || router.refresh());
      setSession(undefined);
      const warning = hasTypedRef.current ? notSaved : undefined;
      setMessage(told.portico === 'saved' ? told.message : warning);
      hasTypedRef.current = false;
      if (openerRef.current instanceof HTMLElement) openerRef.current.focus();
      const movedTo = told.portico === 'saved' && told.itemId === ownId && told.url;
      if (movedTo && movedTo !== location.pathname) {
        carry(told.message);
        router.replace(movedTo, { scroll: false });
      } else setTimeout(() => router.refresh(), told.portico === 'saved' ? 0 : LEAVING_MS);
    },
    [router, isInPlace, ownId, notSaved],
  );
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
    </>
  );
}
