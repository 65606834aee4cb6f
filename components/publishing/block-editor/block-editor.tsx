import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { TextArea } from '@/components/doui/text-area';
import type { BlockEditorView, InputView } from '@/lib/rendering/doui';
import type { Canvas } from './canvas/canvas';
import { historyAction, nameOfKeys } from './canvas/keys';
import { EditingContext } from './editing';
import { FilePicking, Uploads } from './files';
import { EditorStore } from './model/editor-store';
import { Notices } from './notices';
import { SidePanel } from './panel/side-panel';
import { Stage } from './stage';
import { type Device, TopBar } from './top-bar';
import { useFormBinding, useProblems } from './use-form-binding';

interface Props {
  view: BlockEditorView;
  /** The input that holds the blocks. Without JavaScript, it shows in the place of the page. */
  source: InputView;
  parent?: { label: string; href: string };
  liveUrl?: string;
  /** These three are the form's other controls. */
  notices: ReactNode;
  settings: ReactNode;
  buttons: ReactNode;
}

export function BlockEditor({ view, source, parent, liveUrl, notices, settings, buttons }: Props): ReactNode {
  const [store] = useState(() => new EditorStore(view));
  const readState = (): EditorStore['state'] => store.state;
  const state = useSyncExternalStore(store.subscribe, readState, readState);
  const [canvas, setCanvas] = useState<Canvas>();
  const [device, setDevice] = useState<Device>('desktop');
  const area = useRef<HTMLTextAreaElement>(null);
  useFormBinding(store, area);
  const problems = useProblems(store, state.tree, source.name, canvas);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const hasOwnHistory = (event.target as Element).closest(
        '[name]:not(button), dialog, [role=combobox], .lum-page-settings',
      );
      const action = hasOwnHistory ? undefined : historyAction(store, nameOfKeys(event));
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    }
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  }, [store]);

  return (
    <EditingContext value={{ store, state, canvas, problems }}>
      <div className="lum-block-editor" data-panel={state.isPanelOpen} data-tab={state.selection ? state.tab : 'page'}>
        <TopBar parent={parent} liveUrl={liveUrl} device={device} onDevice={setDevice} />
        <div className="lum-editor-main">
          <div className="lum-editor-notices">
            {notices}
            <Notices name={source.name} />
            <Uploads />
          </div>
          <Stage device={device} onReady={setCanvas} />
          <div className="lum-field lum-block-source">
            <label htmlFor={source.htmlId}>{source.label}</label>
            <TextArea ref={area} id={source.htmlId} name={source.name} defaultValue={source.value} rows={16} />
          </div>
        </div>
        <SidePanel settings={settings} />
        <div className="lum-editor-buttons">{buttons}</div>
        <FilePicking />
      </div>
    </EditingContext>
  );
}
