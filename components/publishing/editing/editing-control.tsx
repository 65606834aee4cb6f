'use client';

import { lazy, type ReactNode } from 'react';
import type {
  FormView,
  InputView,
  LockView,
  PublishingView,
  SearchPreviewView,
  UpcomingView,
} from '@/lib/rendering/doui';

// Each is a chunk of its own, so that no visitor of a page loads an editor.
const FormAutosave = lazy(async () => ({ default: (await import('./form-autosave')).FormAutosave }));
const Conflict = lazy(async () => ({ default: (await import('./conflict')).Conflict }));
const PublishingBar = lazy(async () => ({ default: (await import('./publishing-bar')).PublishingBar }));
const SearchPreview = lazy(async () => ({ default: (await import('./search-preview')).SearchPreview }));
const InstantInput = lazy(async () => ({ default: (await import('./instant-input')).InstantInput }));
const RichText = lazy(async () => ({ default: (await import('./rich-text/rich-text')).RichText }));
const EditorLink = lazy(async () => ({ default: (await import('./editor-link')).EditorLink }));
const Upcoming = lazy(async () => ({ default: (await import('./upcoming')).Upcoming }));
const ItemPicker = lazy(async () => ({ default: (await import('./item-picker')).ItemPicker }));
const LockHolder = lazy(async () => ({ default: (await import('./lock-notice')).LockHolder }));
const LocalTime = lazy(async () => ({ default: (await import('@/components/ui/language')).LocalTime }));

export function EditorsTime({ iso }: { iso: string }): ReactNode {
  return <LocalTime iso={iso} />;
}

export function UpcomingNote({ view }: { view: UpcomingView }): ReactNode {
  return (
    <small className="lum-upcoming">
      <Upcoming view={view} />
    </small>
  );
}

export function LockNote({ view }: { view: LockView }): ReactNode {
  return (
    <small className="lum-lock-note">
      <LockHolder view={view} />
    </small>
  );
}

export function EditingControl({
  view,
}: {
  view: FormView | InputView | PublishingView | SearchPreviewView;
}): ReactNode {
  switch (view.kind) {
    case 'form':
      return (
        <>
          {view.keeping && (
            <FormAutosave
              keeping={view.keeping}
              version={view.hidden.lumVersion}
              hasConflict={Boolean(view.conflict)}
            />
          )}
          {view.conflict && <Conflict view={view.conflict} />}
        </>
      );
    case 'publishing':
      return <PublishingBar view={view} />;
    case 'searchPreview':
      return <SearchPreview view={view} />;
    case 'input':
      if (view.picker) return <ItemPicker view={view} picker={view.picker} />;
      if (view.editorHref) return <EditorLink view={view} />;
      return view.tools ? <RichText view={view} tools={view.tools} /> : <InstantInput view={view} />;
  }
}
