import { type ReactNode, useEffect, useRef, useState } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { loginHref, PANEL_PARAMETER } from '@/lib/base/routing';
import type { AutosaveOptions } from '@/lib/rendering/doui';
import { Autosaver, type AutosaveState } from './autosaver';
import { LockNotice } from './lock-notice';
import { OtherAutosave } from './other-autosave';
import { postToPage } from './panel-messages';
import { refuseEdits } from './refuse-edits';

interface Props {
  keeping: AutosaveOptions;
  version?: string;
  /** The form shows one, which names the other editor itself. */
  hasConflict: boolean;
}

/** Autosaves its form, and shows notices about restored changes, other editors and the connection. */
export function FormAutosave({ keeping, version, hasConflict }: Props): ReactNode {
  const t = useTranslate();
  const element = useRef<HTMLDivElement>(null);
  const autosaver = useRef<Autosaver>(null);
  const [state, setState] = useState<AutosaveState>({ others: [] });
  const { status, others, latestVersion = 0, lock = keeping.lock, hadLock } = state;
  useEffect(() => {
    const form = element.current?.closest('form');
    if (!form) return;
    const isInPanel = parent !== window && new URLSearchParams(location.search).has(PANEL_PARAMETER);
    if (keeping.saved && isInPanel) return postToPage({ portico: 'saved', ...keeping.saved });
    const needsAttention = document.querySelector('.lum-refused, .lum-conflict, .lum-lock') !== null;
    postToPage({ portico: 'ready', needsAttention });
    autosaver.current = new Autosaver(form, keeping, setState);
    return autosaver.current.start();
  }, [keeping]);

  // Whoever loses a lock is not cut off in the middle of a sentence.
  const isOnlyReading = lock?.holder !== undefined && !hadLock;
  useEffect(() => {
    const form = element.current?.closest('form');
    return form && isOnlyReading ? refuseEdits(form) : undefined;
  }, [isOnlyReading]);

  return (
    <div ref={element} className="lum-keeper" data-status={status}>
      {lock?.holder && (
        <LockNotice
          holder={lock.holder}
          wasTaken={hadLock}
          takeOver={lock.canTakeOver ? async () => autosaver.current?.takeOver() : undefined}
        />
      )}
      {keeping.restoredFrom && (
        <p className="lum-notice">
          <span>
            {t('These are your unsaved changes from')} <LocalTime iso={keeping.restoredFrom} />.
          </span>
          <span className="lum-choices">
            {!version && (
              <button type="button" onClick={() => autosaver.current?.startAnother()}>
                {t('Keep them, and start another')}
              </button>
            )}
            <button type="button" onClick={() => void autosaver.current?.discard()}>
              {t('Discard them')}
            </button>
          </span>
        </p>
      )}
      {keeping.offers.map((offer) => (
        <OtherAutosave
          key={offer.tab}
          offer={offer}
          discard={async () => (await autosaver.current?.discardOther(offer.tab)) ?? false}
        />
      ))}
      <div aria-live="polite">
        {others.length > 0 && !hasConflict && (
          <p className="lum-notice lum-warning">{t('Also editing this now: {0}', others.join(', '))}</p>
        )}
        {version && latestVersion > Number(version) && (
          <p className="lum-notice lum-warning">
            {t('A newer version was saved meanwhile. When you save, you will see both.')}
          </p>
        )}
      </div>
      {status === 'signedOut' && (
        <p role="alert" className="lum-notice lum-urgent">
          <span>{t('Your session has ended. What you typed is kept in this browser.')}</span>
          <a href={loginHref('/admin')} target="_blank" rel="noreferrer">
            {t('Sign in again in a new tab')}
          </a>
        </p>
      )}
      {status === 'offline' && (
        <p role="alert" className="lum-notice lum-urgent">
          {t('The server cannot be reached. What you typed is kept in this browser.')}
        </p>
      )}
    </div>
  );
}
