import { type ReactNode, useRef, useState } from 'react';
import type { AttachedFile, PickerView } from '@/lib/rendering/doui';
import { FieldGroup } from '../field-group';
import { FilePreview } from './file-preview';
import { LibraryDialog } from './library-dialog';

export function Picker({ view }: { view: PickerView }): ReactNode {
  const { name, texts } = view;
  const [{ value, info }, setChosen] = useState<AttachedFile>({ value: view.value, info: view.file });
  const [isOpen, setIsOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const isAddress = /^(\/|\w+:)/.test(value);
  const addressPreview =
    isAddress && /\.(jpe?g|png|gif|webp|avif|svg)$/i.test(value) ? { thumbnail: value } : undefined;
  const fallbackName = isAddress ? value : texts.missing;
  return (
    <FieldGroup view={view}>
      <input type="hidden" name={name} value={value} />
      <div className={value ? 'lum-picker lum-chosen' : 'lum-picker'}>
        {value && (
          <>
            <FilePreview name={info?.name ?? value} info={info ?? addressPreview} />
            <div className="lum-file-text">
              <strong>{info?.title ?? info?.name ?? fallbackName}</strong>
              {info && <small>{info.alt ?? info.summary}</small>}
            </div>
          </>
        )}
        <div className="lum-file-actions">
          <button ref={opener} type="button" className="lum-button" onClick={() => setIsOpen(true)}>
            {value ? texts.change : texts.choose}
          </button>
          {value && (
            <button
              type="button"
              onClick={() => {
                setChosen({ value: '' });
                opener.current?.focus();
              }}
            >
              {texts.remove}
            </button>
          )}
        </div>
      </div>
      {isOpen && <LibraryDialog view={view} onChoose={setChosen} onClose={() => setIsOpen(false)} />}
    </FieldGroup>
  );
}
