import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { AttachedFile, PickerView } from '@/lib/rendering/doui';
import { ChooseFiles, useDrop } from './file-choosers';
import { FileEntry } from './file-entry';
import { FilePreview } from './file-preview';
import { useLibrary } from './use-library';
import { useUploads } from './use-uploads';

/** It travels in the upload's address. The library's own form takes a longer one. */
const MAX_ALT_LENGTH = 250;

interface Props {
  view: PickerView;
  onChoose: (file: AttachedFile) => void;
  onClose: () => void;
}

/** Its inputs stand inside the picker's form, which Enter must not send. */
function catchEnter(event: KeyboardEvent): boolean {
  if (event.key === 'Enter') event.preventDefault();
  return event.key === 'Enter';
}

export function LibraryDialog({
  view: { htmlId, label, searchUrl, asksAlt, note, uploader, texts },
  onChoose,
  onClose,
}: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const search = useRef<HTMLInputElement>(null);
  const [q, setQ] = useState('');
  const [folder, setFolder] = useState('');
  const [address, setAddress] = useState('');
  const [alt, setAlt] = useState('');
  const { found, hasFailed, more } = useLibrary(searchUrl, q, folder);
  function choose(file: AttachedFile): void {
    onChoose(file);
    dialog.current?.close();
  }
  function chooseAddress(): void {
    const value = address.trim();
    if (value) choose({ value });
  }
  const { entries, add, remove } = useUploads(
    { ...uploader, url: `${uploader.url}&${new URLSearchParams({ folder, alt }).toString()}` },
    { isMultiple: false, onDone: (info) => choose({ value: info.id, info }) },
  );
  const drop = useDrop(add);
  useEffect(() => {
    dialog.current?.showModal();
    search.current?.focus();
  }, []);
  const upload = (
    <ChooseFiles add={add} extensions={uploader.extensions} isMultiple={false}>
      {texts.upload}
    </ChooseFiles>
  );

  return (
    <dialog
      ref={dialog}
      className="lum-library"
      aria-labelledby={`${htmlId}-title`}
      onClose={() => {
        remove(entries);
        onClose();
      }}
      {...drop}
    >
      <div className="lum-library-bar">
        <h2 id={`${htmlId}-title`}>{label}</h2>
        <button type="button" className="lum-button" onClick={() => dialog.current?.close()}>
          {texts.close}
        </button>
      </div>
      <div className="lum-library-bar">
        <input
          ref={search}
          type="search"
          aria-label={texts.search}
          placeholder={texts.search}
          maxLength={200}
          value={q}
          onChange={({ target }) => setQ(target.value)}
          onKeyDown={catchEnter}
        />
        {!!found?.folders.length && (
          <select aria-label={texts.folder} value={folder} onChange={({ target }) => setFolder(target.value)}>
            <option value="">{texts.all}</option>
            {found.folders.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
        {!asksAlt && upload}
      </div>
      {note && <p className="lum-hint">{note}</p>}
      {asksAlt && (
        <div className="lum-library-bar">
          <label htmlFor={`${htmlId}-alt`}>{texts.alt}</label>
          <input
            id={`${htmlId}-alt`}
            maxLength={MAX_ALT_LENGTH}
            value={alt}
            onChange={({ target }) => setAlt(target.value)}
            onKeyDown={catchEnter}
          />
          {upload}
        </div>
      )}
      {entries.map((entry) => (
        <ul key={entry.key} className="lum-upload-list">
          <FileEntry entry={entry} uploader={uploader} remove={() => remove([entry])} />
        </ul>
      ))}
      <div className="lum-library-files" aria-busy={!found && !hasFailed}>
        {hasFailed && (
          <p role="alert" className="lum-error">
            {texts.failed}
          </p>
        )}
        {found?.items.length === 0 && <p className="lum-empty">{q || folder ? texts.noMatches : texts.empty}</p>}
        <ul className="lum-gallery">
          {found?.items.map((info, index) => (
            <li key={index}>
              <button type="button" onClick={() => choose({ value: info.id, info })}>
                <FilePreview name={info.name} info={info} />
                <strong>{info.title ?? info.name}</strong> <small>{info.summary}</small>
              </button>
            </li>
          ))}
        </ul>
        {found?.next && (
          <button type="button" className="lum-button" onClick={more}>
            {texts.more}
          </button>
        )}
      </div>
      <div className="lum-library-bar">
        <label htmlFor={`${htmlId}-address`}>{texts.address}</label>
        <input
          id={`${htmlId}-address`}
          inputMode="url"
          placeholder="https://"
          value={address}
          onChange={({ target }) => setAddress(target.value)}
          onKeyDown={(event) => {
            if (catchEnter(event)) chooseAddress();
          }}
        />
        <button type="button" className="lum-button" onClick={chooseAddress}>
          {texts.use}
        </button>
      </div>
    </dialog>
  );
}
