import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { InputView } from '@/lib/rendering/doui';

/** Stands for a field of blocks in the panel beside a page. */
export function EditorLink({ view: { name, value, editorHref } }: { view: InputView }): ReactNode {
  const t = useTranslate();
  return (
    <div>
      <input type="hidden" name={name} value={value} />
      <a href={editorHref} target="_top" className="lum-button">
        {t('Edit the blocks')}
      </a>
    </div>
  );
}
