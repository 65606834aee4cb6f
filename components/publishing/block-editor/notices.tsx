import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldError } from '@/components/doui/form';
import { useTranslate } from '@/components/ui/language';
import { type Problem, useEditing } from './editing';
import { IconButton } from './icon-button';
import type { Notice } from './model/editor-store';
import { fieldAt } from './model/paths';

/** What is wrong with the title or the blocks, and what the editor could not do. */
export function Notices({ name }: { name: string }): ReactNode {
  const t = useTranslate();
  const { store, state, problems } = useEditing();
  const { title, limits } = store.view;
  const blocksError = useFieldError(name);
  const titleError = useFieldError(title?.name ?? '');
  const texts: Record<Notice, string> = {
    tooMany: t('A page can hold at most {0} blocks.', limits.count),
    tooDeep: t('Blocks can stand inside each other only {0} deep.', limits.depth),
    onlyImages: t('Only images can be dropped on the page. Add a block for other files.'),
    picturesMissing: t('Some pictures did not come with the text. Click their places to add them.'),
    partsDropped: t('Some of what you pasted was left out, such as a frame, a form or a picture.'),
    notShown: t('Your last change is kept, but cannot be shown until the server answers.'),
    copied: t('Copied. Paste it here or on another page.'),
  };
  function placeOf({ id, path }: Problem): string {
    const type = state.tree.types.get(state.tree.find(id)?.block.type ?? '');
    const names = new Set([type?.name ?? t('Block'), fieldAt(type?.fields ?? [], path)?.label]);
    return [...names].filter(Boolean).join(' › ');
  }
  return (
    <>
      {titleError && !state.title.trim() && (
        <p role="alert" className="lum-outcome lum-refused">
          {title?.label}: {titleError}
        </p>
      )}
      {blocksError && <p className="lum-outcome lum-refused">{blocksError}</p>}
      {problems.map(({ id, path, message }) => (
        <p key={id + path} className="lum-outcome lum-refused">
          {placeOf({ id, path, message })}: {message}
          <button type="button" onClick={() => store.select({ id, path, focus: 'panel' })}>
            {t('Show')}
          </button>
        </p>
      ))}
      <div aria-live="polite" className="lum-editor-toast">
        {state.notice && (
          <p>
            {texts[state.notice]}
            <IconButton icon={X} label={t('Close')} onClick={() => store.set({ notice: undefined })} />
          </p>
        )}
      </div>
    </>
  );
}
