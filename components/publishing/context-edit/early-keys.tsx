import { lazy, type ReactNode, Suspense, useCallback, useEffect, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { InPlaceProps } from './stand-in';

const RichInPlace = lazy(async () => ({ default: (await import('./rich-in-place')).RichInPlace }));

/** An unseen input takes the keys from the click on, until the editor and the form have loaded. */
export function RichInPlaceWithEarlyKeys(props: InPlaceProps): ReactNode {
  const t = useTranslate();
  const input = useRef<HTMLInputElement>(null);
  const [isWaiting, setWaiting] = useState(true);
  useEffect(() => input.current?.focus({ preventScroll: true }), []);
  const takeKeys = useCallback(() => {
    setWaiting(false);
    return input.current?.value ?? '';
  }, []);
  return (
    <>
      {isWaiting && <input ref={input} className="lum-ce-early" aria-label={t('Text')} autoComplete="off" />}
      <Suspense>
        <RichInPlace {...props} takeKeys={takeKeys} />
      </Suspense>
    </>
  );
}
