import type { ReactNode } from 'react';
import type { FileInfo } from '@/lib/model/media';

export function FileLink({ file: { url, name, title = name, summary } }: { file: FileInfo }): ReactNode {
  return (
    <span className="lum-file">
      <a href={url}>{title}</a> <small>{summary}</small>
    </span>
  );
}

/** An image or a player, and a link for anything else. `isLarge` is for the one at the top of an article. */
export function ShownFile({ file, isLarge = false }: { file: FileInfo; isLarge?: boolean }): ReactNode {
  const { src, srcset, width, height, alt = '', focalPoint, type, url, title } = file;
  if (src) {
    return (
      <img
        className="lum-image"
        src={src}
        width={width}
        height={height}
        alt={alt}
        srcSet={srcset}
        sizes={srcset && `(min-width: 768px) ${isLarge ? 768 : 384}px, 100vw`}
        loading={isLarge ? undefined : 'lazy'}
        style={focalPoint ? { objectPosition: focalPoint } : undefined}
      />
    );
  }
  if (!/^(video|audio)\//.test(type)) return <FileLink file={file} />;
  const Player = type.startsWith('video/') ? 'video' : 'audio';
  return <Player className={`lum-${Player}`} src={url} controls preload="metadata" aria-label={alt || title} />;
}
