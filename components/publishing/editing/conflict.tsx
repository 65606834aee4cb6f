import type { ReactNode } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import type { ConflictView } from '@/lib/rendering/doui';
import { DiffText } from './diff-text';

export function Conflict({ view: { by, at, fields } }: { view: ConflictView }): ReactNode {
  const t = useTranslate();
  return (
    <section className="lum-conflict" aria-labelledby="lum-conflict">
      <h2 id="lum-conflict">{by ? t('{0} saved this meanwhile', by) : t('This was saved meanwhile')}</h2>
      <p className="lum-hint">
        <LocalTime iso={at} />. {t('Your input is still in the form. Check the changes, and save again.')}
      </p>
      {fields.map(({ name, label, isContested, diff }) =>
        isContested ? (
          <fieldset key={name}>
            <legend>{t('{0}: you both changed it', label)}</legend>
            <label>
              <input type="radio" name={`lumKeep.${name}`} value="mine" defaultChecked />
              <strong>{t('Keep mine')}</strong> <DiffText diff={diff} without="removed" />
            </label>
            <label>
              <input type="radio" name={`lumKeep.${name}`} value="theirs" />
              <strong>{t('Keep theirs')}</strong> <DiffText diff={diff} without="added" />
            </label>
          </fieldset>
        ) : (
          <div key={name}>
            <h3>{t('{0}: their change is now in the form', label)}</h3>
            <DiffText diff={diff} />
          </div>
        ),
      )}
    </section>
  );
}
