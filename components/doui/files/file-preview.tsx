import type { ReactNode } from 'react';
import type { FileInfo } from '@/lib/model/media';

/** A thumbnail, or else the extension. It stands beside the file's name, so it says nothing of its own. */
export function FilePreview({
  name,
  info,
}: {
  name: string;
  info?: Pick<FileInfo, 'thumbnail' | 'focalPoint'>;
}): ReactNode {
  return (
    <span className="lum-file-preview" aria-hidden>
      {info?.thumbnail ? (
        <img src={info.thumbnail} alt="" loading="lazy" style={{ objectPosition: info.focalPoint }} />
      ) : (
        /\.(\w{1,5})$/.exec(name)?.[1]
      )}
    </span>
  );
}
