import type { ReactNode } from 'react';
import type { UploadButton, Uploader } from '@/lib/rendering/doui';
import { FilePreview } from './file-preview';
import type { Entry } from './use-uploads';

export function ButtonText({
  uploader: { texts, images },
  name,
}: {
  uploader: Uploader;
  name: UploadButton;
}): ReactNode {
  return images[name] ? <img src={images[name]} alt={texts[name]} /> : texts[name];
}

interface Props {
  entry: Entry;
  uploader: Uploader;
  remove?: () => void;
  children?: ReactNode;
}

/** One file of an upload's list. */
export function FileEntry({ entry, uploader, remove, children }: Props): ReactNode {
  const { name, info, progress, error, cancel, retry } = entry;
  const renderButton = (kind: UploadButton, onClick?: () => void): ReactNode =>
    onClick && (
      <button
        type="button"
        className={`lum-upload-${kind}`}
        aria-label={`${uploader.texts[kind]} ${name}`}
        onClick={onClick}
      >
        <ButtonText uploader={uploader} name={kind} />
      </button>
    );
  const progressClass = cancel ? 'lum-uploading' : 'lum-uploaded';
  return (
    <li className={`lum-upload-file ${error ? 'lum-failed' : progressClass}`}>
      <FilePreview name={name} info={info} />
      <div className="lum-file-text">
        <strong>
          {info ? (
            <a href={info.url} target="_blank" rel="noreferrer">
              {name}
            </a>
          ) : (
            name
          )}
        </strong>
        {info && (
          <small>{[info.summary, info.width && `${info.width} × ${info.height}`].filter(Boolean).join(', ')}</small>
        )}
        {progress !== undefined && <progress value={progress} aria-label={name} />}
        {error && (
          <p role="alert" className="lum-error">
            {error}
          </p>
        )}
      </div>
      <div className="lum-file-actions">
        {renderButton('retry', retry)}
        {cancel ? renderButton('cancel', cancel) : renderButton('delete', remove)}
      </div>
      {children}
    </li>
  );
}
