'use client';

import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { type Output, useOperation } from '@/components/kit/calls';
import { ConflictView } from '@/components/kit/conflict-view';
import { ConfirmRemoval, useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { Preview } from '@/components/kit/preview';
import { Badge, Loaded, Segments } from '@/components/kit/screen';
import { clearOutcome, runAction, toast } from '@/components/kit/toasts';
import { useRedirectAfter } from '@/components/kit/use-redirect-after';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';
import { CodeEditor } from './code-editor';
import { DesignHistory } from './design-history';
import { indentXml } from './indent-xml';
import { useDesignText } from './use-design-text';
import { type Trial, useTrial } from './use-trial';
import { ViewSource } from './view-source';

type File = Output<'getDesign'>;

export function DesignScreen(key: Pick<File, 'folderId' | 'path'>): ReactNode {
  const file = useOperation('getDesign', { ...key, language: useLanguage() });
  return (
    <Loaded from={file}>
      {(data) => (data.kind === 'react' ? <ViewSource file={data} /> : <DesignEditor file={data} />)}
    </Loaded>
  );
}

function DesignEditor({ file }: { file: File }): ReactNode {
  const t = useTranslate();
  const { folderId, path } = file;
  const [dialog, openDialog, dialogProps] = useDialog();
  const leave = useRedirectAfter('/admin/design');
  const editing = useDesignText(file);
  const { text, version, isChanged, conflict } = editing;
  const [placeId, setPlaceId] = useState(file.places[0]?.id);
  const trial = useTrial({ folderId, path, text, version, placeId });
  const isOutdated = version < file.version;

  async function saveAndReport(revision?: string): Promise<void> {
    clearOutcome();
    if (await editing.save(revision)) toast({ text: t('Saved. It is live.') });
  }
  const save = (revision?: string): void => runAction(saveAndReport(revision));
  async function revert(): Promise<void> {
    const done = isChanged
      ? t('The original is live. Your unsaved text is still in the editor.')
      : t('The original is live.');
    toast({ text: done, undo: await editing.revert() });
  }
  function replaceText(next: string, done: string): void {
    const takeBack = editing.replace(next);
    if (isChanged) toast({ text: done, undo: () => Promise.resolve(takeBack()) });
  }
  const removeDialog = (
    <ConfirmRemoval {...dialogProps} name={file.name} submit={() => leave(editing.revert())}>
      {t('Pages can then no longer choose it.')}
    </ConfirmRemoval>
  );
  // For the moment between a keystroke and the trial that keeps it.
  useLeavingWarning(() => isChanged && trial.text !== text);

  return (
    <>
      <ScreenHeading title={file.name} parent={{ label: `${t('Design')} · ${file.folder}`, href: '/admin/design' }}>
        <div className="studio-buttons">
          <span role="status">
            <Badge tone={isChanged ? 'warn' : 'good'}>{isChanged ? t('Draft, not yet live') : t('Live')}</Badge>
          </span>
          <button className="lum-button" disabled={!isChanged} onClick={() => replaceText(file.text, t('Discarded.'))}>
            {t('Discard')}
          </button>
          <button className="lum-button lum-primary" disabled={!isChanged} onClick={() => save()}>
            {t('Save')}
          </button>
          <ActionMenu
            label={t('More actions')}
            actions={[
              file.isAdded && { label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog) },
              file.isEdited &&
                !file.isAdded && {
                  label: t('Go back to the original'),
                  run: () => runAction(revert()),
                },
            ]}
          />
        </div>
      </ScreenHeading>
      {isOutdated && isChanged && !conflict && (
        <Message>
          {t('Someone has saved version {0} meanwhile. Saving merges your changes with theirs.', file.version)}
        </Message>
      )}
      {conflict && (
        <ConflictView
          conflict={conflict}
          describe={({ path: [, line = ''] }) => ({ label: t('Line {0}', line), show: showLines })}
          onSettle={save}
        />
      )}
      <div className="grid min-h-0 flex-1 grid-cols-1 gap-4 lg:grid-cols-2 lg:grid-rows-1">
        <div className="studio-pane">
          <p className="flex h-12 shrink-0 items-center border-b border-line px-3 font-mono text-xs text-muted">
            {path}
          </p>
          <CodeEditor
            label={t('Code')}
            language={file.kind === 'xsl' ? 'xml' : 'html'}
            text={text}
            problem={trial.text === text && trial.problem?.path === path ? trial.problem : undefined}
            onChange={editing.setText}
            onSave={isChanged ? () => save() : undefined}
          />
          <ProblemLine trial={trial} path={path} />
        </div>
        <SidePane
          file={file}
          trial={trial}
          text={text}
          placeId={placeId}
          onPlace={setPlaceId}
          onRestore={(earlier) => replaceText(earlier, t('Your unsaved text was replaced.'))}
        />
      </div>
      {dialog}
    </>
  );
}

function showLines(lines: unknown): ReactNode {
  return <code className="block max-h-32 overflow-y-auto text-xs">{lines as string}</code>;
}

function ProblemLine({ trial: { problem, failure }, path }: { trial: Trial; path: string }): ReactNode {
  const t = useTranslate();
  const where = problem && (problem.path === path ? t('Line {0}', problem.line) : `${problem.path}:${problem.line}`);
  return (
    <p
      role="alert"
      className="border-t border-line bg-danger/10 px-3 py-2 text-sm text-danger wrap-anywhere empty:hidden"
    >
      {failure ? t(failure) : problem && `${where}: ${problem.message}`}
    </p>
  );
}

/** Pixels of the page that stay visible above the interface. */
const SCROLL_MARGIN = 160;

function bringIntoView(page: Document, id: string): void {
  const top = page.getElementById(id)?.getBoundingClientRect().top ?? 0;
  page.defaultView?.scrollTo({ top: top - SCROLL_MARGIN, behavior: 'instant' });
}

interface SidePaneProps {
  file: File;
  trial: Trial;
  text: string;
  placeId?: string;
  onPlace: (id: string) => void;
  onRestore: (text: string) => void;
}

function SidePane({ file, trial, text, placeId, onPlace, onRestore }: SidePaneProps): ReactNode {
  const t = useTranslate();
  const [view, setView] = useState('preview');
  const views = [
    { id: 'preview', name: t('Preview') },
    ...(file.kind === 'layout' ? [] : [{ id: 'data', name: t('Render data') }]),
    { id: 'history', name: t('History') },
  ];
  const renderView = (): ReactNode => {
    if (view === 'history') return <DesignHistory file={file} text={text} onRestore={onRestore} />;
    if (!placeId) {
      return (
        <p className="studio-loading">
          {t('No page can show it yet. Place its interface on a page, or choose its theme.')}
        </p>
      );
    }
    if (view === 'data') {
      return <CodeEditor label={t('Render data')} language="xml" text={indentXml(trial.renderData ?? '')} />;
    }
    return (
      <div className="min-h-0 flex-1 bg-ink/8 p-3">
        {trial.previewUrl ? (
          <Preview src={trial.previewUrl} width={1200} onShown={(page) => bringIntoView(page, `lum-${placeId}`)} />
        ) : (
          <p className="studio-loading">{trial.problem ? t('Mend the error to see it.') : t('Loading…')}</p>
        )}
      </div>
    );
  };
  return (
    <div className="studio-pane">
      <div className="flex min-h-12 shrink-0 flex-wrap items-center justify-between gap-2 border-b border-line p-1">
        <Segments label={t('Beside the code')} value={view} options={views} onChange={setView} />
        {placeId && (
          <select
            aria-label={t('On the page')}
            className="studio-select w-56 flex-1 truncate"
            value={placeId}
            onChange={({ target }) => onPlace(target.value)}
          >
            {file.places.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      {renderView()}
    </div>
  );
}
