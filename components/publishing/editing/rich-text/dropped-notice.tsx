import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { message } from '@/lib/base/language';
import { DROPPED_PREFIX } from '@/lib/base/routing';
import { describeRemoved } from '@/lib/definitions/rules';
import { DROPPED_EVENT } from '../panel-messages';

interface Props {
  name: string;
  source: RefObject<HTMLTextAreaElement | null>;
  initial: string;
}

/** Names what pastes have lost, and sends that with the form, so that the save's warnings do too. */
export function DroppedNotice({ name, source, initial }: Props): ReactNode {
  const t = useTranslate();
  const [names, setNames] = useState(() => initial.split(',').filter(Boolean));
  useEffect(() => {
    const area = source.current;
    function addNames(event: Event): void {
      const { detail } = event as CustomEvent<string[]>;
      setNames((earlier) => [...new Set([...earlier, ...detail])]);
    }
    area?.addEventListener(DROPPED_EVENT, addNames);
    return () => area?.removeEventListener(DROPPED_EVENT, addNames);
  }, [source]);
  return (
    <div aria-live="polite" className="lum-dropped">
      {names.length > 0 && (
        <p>
          <input type="hidden" name={DROPPED_PREFIX + name} value={names.join(',')} />
          {t(message('paste_dropped', { parts: describeRemoved(names) }))}
        </p>
      )}
    </div>
  );
}
