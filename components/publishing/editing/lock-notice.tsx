import { Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import type { LockView } from '@/lib/rendering/doui';

export function LockHolder({ view: { name, since } }: { view: LockView }): ReactNode {
  const t = useTranslate();
  return (
    <>
      <Lock aria-hidden className="lum-lock-icon" />
      {t('{0} has been editing this since', name)} <LocalTime iso={since} />
    </>
  );
}

interface Props {
  holder: LockView;
  /** This tab had the lock before. */
  wasTaken?: boolean;
  /** Absent for someone who may not. */
  takeOver?: () => Promise<unknown>;
}

/** While it shows, the form's buttons do not. */
export function LockNotice({ holder, wasTaken, takeOver }: Props): ReactNode {
  const t = useTranslate();
  const [isTaking, setIsTaking] = useState(false);
  async function take(): Promise<void> {
    setIsTaking(true);
    await takeOver?.();
    setIsTaking(false);
  }
  return (
    <p role="alert" className={wasTaken ? 'lum-notice lum-lock lum-lock-taken' : 'lum-notice lum-lock'}>
      {wasTaken ? (
        <span>
          <strong>{t('{0} took over.', holder.name)}</strong> {t('What you typed is kept.')}
        </span>
      ) : (
        <span>
          <strong>
            <LockHolder view={holder} />.
          </strong>{' '}
          {t('You can read it, and save once they have finished.')}
        </span>
      )}
      {takeOver && (
        <button type="button" disabled={isTaking} onClick={() => void take()}>
          {t('Take over')}
        </button>
      )}
    </p>
  );
}
