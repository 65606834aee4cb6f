import { type ReactNode, useState } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import type { AutosaveOffer } from '@/lib/rendering/doui';

/** Unsaved changes that the form does not show. */
export function OtherAutosave({
  offer,
  discard,
}: {
  offer: AutosaveOffer;
  discard: () => Promise<boolean>;
}): ReactNode {
  const { title, typedAt, href, isOvertaken } = offer;
  const t = useTranslate();
  const [isGone, setIsGone] = useState(false);
  if (isGone) return null;
  return (
    <p className="lum-notice">
      <span>
        {isOvertaken && `${t('This is the version that you last saved or restored.')} `}
        {t('You also have unsaved changes from')} <LocalTime iso={typedAt} />
        {title ? `: ${title}` : '.'}
      </span>
      <span className="lum-choices">
        <a href={href}>{isOvertaken ? t('Use my changes') : t('Open those')}</a>
        <button type="button" onClick={() => void discard().then(setIsGone)}>
          {isOvertaken ? t('Discard my changes') : t('Discard those')}
        </button>
      </span>
    </p>
  );
}
