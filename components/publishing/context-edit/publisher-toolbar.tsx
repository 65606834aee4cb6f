import './context-edit.css';
import '../editing/rich-text/placed-block.css';
import { Eye, LayoutDashboard, Pencil } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { lazy, type ReactNode, Suspense, useTransition } from 'react';
import { LanguageProvider } from '@/components/ui/language';
import { languageTag, translator } from '@/lib/base/language';
import type { PublisherTools } from '@/lib/rendering/render';
import { goToAdmin, type Mode, setEditing, useModeKey } from './modes';
import { PageButtons } from './page-buttons';

const ContextEditor = lazy(async () => ({ default: (await import('./context-editor')).ContextEditor }));

export interface ToolbarProps {
  tools: PublisherTools;
  /** Those of this page are on their way. */
  isOfOtherPage: boolean;
}

export function PublisherToolbar({ tools, isOfOtherPage }: ToolbarProps): ReactNode {
  const { isEditing, language, pages } = tools;
  const t = translator(language);
  const router = useRouter();
  const [isChanging, startTransition] = useTransition();
  const current = isEditing ? 'edit' : 'browse';
  function change(mode: Mode): void {
    if (mode === 'admin') return goToAdmin();
    setEditing(mode === 'edit');
    startTransition(() => router.refresh());
  }
  useModeKey(current, change);
  const modes = [
    ['browse', Eye, t('Browse')],
    ['edit', Pencil, t('Edit')],
    ['admin', LayoutDashboard, t('Admin')],
  ] as const;
  return (
    <LanguageProvider language={language}>
      <aside className="lum-ce" lang={languageTag(language)} aria-label={t('Publishing')}>
        <div className="lum-ce-toolbar">
          <div role="group" aria-label={t('Mode')} aria-busy={isChanging}>
            {modes.map(([mode, Icon, label]) => (
              <button key={mode} type="button" aria-pressed={mode === current} onClick={() => change(mode)}>
                <Icon size={15} aria-hidden /> <span>{label}</span>
              </button>
            ))}
            <kbd title={t('F2 goes to the next mode')}>F2</kbd>
          </div>
          {pages && <PageButtons pages={pages} inert={isOfOtherPage} />}
        </div>
        <Suspense>{isEditing && <ContextEditor tools={tools} />}</Suspense>
      </aside>
    </LanguageProvider>
  );
}
