import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { FileEntry } from '@/components/doui/files/file-entry';
import { LibraryDialog } from '@/components/doui/files/library-dialog';
import { useHeldSubmit } from '@/components/doui/files/use-held-submit';
import { useUploads } from '@/components/doui/files/use-uploads';
import type { AttachedFile } from '@/lib/rendering/doui';
import { useEditing } from './editing';
import type { EditorStore, Upload } from './model/editor-store';
import { fileKindOf, missingDescriptions } from './model/file-slots';
import { fieldAt, siblingPath } from './model/paths';

function remember(store: EditorStore, { value, info }: AttachedFile): void {
  if (info) store.set({ files: { ...store.state.files, [value]: info } });
}

/** Returns whether the image at this path lacks one. */
function askForDescription(store: EditorStore, id: string, imagePath: string): boolean {
  const { tree, files } = store.state;
  const block = tree.find(id)?.block;
  const path = siblingPath(imagePath, 'alt');
  const isMissing = !!block && missingDescriptions(tree.fieldsOf(block), block.fields, files).includes(path);
  if (isMissing) store.select({ id, path, focus: 'panel' });
  return isMissing;
}

/** The library, while a file is being chosen for a block. */
export function FilePicking(): ReactNode {
  const { store, state } = useEditing();
  const { tree, picking } = state;
  const block = tree.find(picking?.id)?.block;
  const field = block && picking && fieldAt(tree.fieldsOf(block), picking.path);
  const kind = field && fileKindOf(field);
  if (!picking || !kind) return null;
  const { id, path } = picking;
  function choose(file: AttachedFile): void {
    remember(store, file);
    store.setValue(id, path, file.value);
  }
  function close(): void {
    store.set({ picking: undefined });
    askForDescription(store, id, path);
  }
  return (
    <div className="lum-field absolute">
      <LibraryDialog view={store.view.pickers[kind]} onChoose={choose} onClose={close} />
    </div>
  );
}

/** It stays after its file has arrived, to send a form that has waited for it. */
function OneUpload({ upload }: { upload: Upload }): ReactNode {
  const { store } = useEditing();
  const { file, id, path } = upload;
  const { uploader } = store.view.pickers.image;
  const element = useRef<HTMLUListElement>(null);
  const uploads = useUploads(uploader, {
    isMultiple: false,
    onDone(info) {
      remember(store, { value: info.id, info });
      store.amendValue(id, path, info.id);
      // Not while the person is at work elsewhere.
      const { selection } = store.state;
      if (selection?.id === id && selection.focus === 'box') askForDescription(store, id, path);
    },
  });
  const isHeld = useHeldSubmit(element, uploads);
  const start = useEffectEvent(() => uploads.add([file]));
  useEffect(() => start(), []);
  const shown = uploads.entries.filter(({ value }) => !value);
  return (
    <ul ref={element} className="lum-upload-list" hidden={shown.length === 0}>
      {shown.map((entry) => (
        <FileEntry key={entry.key} entry={entry} uploader={uploader} remove={() => uploads.remove([entry])}>
          {isHeld && <p role="status">{uploader.texts.waiting}</p>}
        </FileEntry>
      ))}
    </ul>
  );
}

/** The images that were dropped or pasted. */
export function Uploads(): ReactNode {
  const { state } = useEditing();
  return (
    <div className="lum-editor-uploads">
      {state.uploads.map((upload, index) => (
        <OneUpload key={index} upload={upload} />
      ))}
    </div>
  );
}
