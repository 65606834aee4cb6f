import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { useEditing } from '../editing';
import { IconButton } from '../icon-button';
import { BlockSettings } from './block-settings';

/** The form's other fields are only ever hidden, so that they are saved too. */
export function SidePanel({ settings }: { settings: ReactNode }): ReactNode {
  const t = useTranslate();
  const { store, state } = useEditing();
  const block = state.tree.find(state.selection?.id)?.block;
  const shown = state.tab === 'block' ? block : undefined;
  return (
    <section className="lum-side-panel" aria-label={t('Settings')}>
      <div className="lum-panel-tabs">
        <div className="studio-segments flex-1">
          <button type="button" aria-pressed={!shown} onClick={() => store.set({ tab: 'page' })}>
            {t('Page')}
          </button>
          <button type="button" aria-pressed={!!shown} disabled={!block} onClick={() => store.set({ tab: 'block' })}>
            {t('Block')}
          </button>
        </div>
        <IconButton
          icon={X}
          label={t('Close')}
          className="lg:hidden!"
          onClick={() => store.set({ isPanelOpen: false })}
        />
      </div>
      {shown && <BlockSettings key={shown.id} block={shown} />}
      <div className="lum-panel-fields lum-page-settings" hidden={!!shown}>
        {settings}
      </div>
    </section>
  );
}
