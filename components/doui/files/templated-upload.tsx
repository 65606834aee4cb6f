// The upload control in the markup that a style gave it. The browser fills the elements that have `data-lum-upload`.
import { Children, createElement, type ReactNode } from 'react';
import { HtmlNodes, type Replace } from '@/components/render/html-nodes';
import type { UploadButton, Uploader, UploadState, UploadTemplates } from '@/lib/rendering/doui';
import { useFileChooser } from './file-choosers';
import { ButtonText } from './file-entry';
import { FilePreview } from './file-preview';
import { useMovable } from './use-movable';
import type { Entry, Uploads } from './use-uploads';

type Props = Record<string, unknown> & { children?: ReactNode };

/** What a hook's element gets. Nothing, while it has nothing to show or to do. */
type Filling = Props | false | undefined;

interface Shared {
  name: string;
  templates: UploadTemplates;
  uploader: Uploader;
  uploads: Uploads;
  canUpload: boolean;
  /** A file's sub-controls. */
  fieldsOf: (entry: Entry) => ReactNode;
}

const VOID_TAGS = ['input', 'img', 'br', 'hr'];

function filling(fillings: Record<string, (tag: string, props: Props) => Filling>): Replace {
  return (tag, props) => {
    const hook = String(props['data-lum-upload']);
    const fill = Object.hasOwn(fillings, hook) ? fillings[hook] : undefined;
    if (!fill) return undefined;
    const filled = fill(tag, props);
    const cannotHoldIt = filled && 'children' in filled && VOID_TAGS.includes(tag);
    if (cannotHoldIt) return createElement('span', { className: props.className as string, ...filled });
    if (filled) return createElement(tag, { ...props, ...filled });
    // A table keeps its columns.
    return tag === 'td' || tag === 'th' ? createElement(tag, { ...props, children: undefined }) : null;
  };
}

/** An empty one gets the control's own text or image. */
function buttonOf(uploader: Uploader, name: UploadButton, { children }: Props, onClick: () => void): Props {
  return { onClick, children: children ?? <ButtonText uploader={uploader} name={name} /> };
}

export function TemplatedUpload(shared: Shared): ReactNode {
  const { templates, uploader, uploads, canUpload } = shared;
  const { entries, add, remove } = uploads;
  const chooser = useFileChooser({ add, extensions: uploader.extensions, isMultiple: true });
  const rows = entries.map((entry) => <Row key={entry.key} {...shared} entry={entry} />);
  const replace = filling({
    add: (_tag, props) => canUpload && buttonOf(uploader, 'add', props, chooser.open),
    drop: (_tag, { children }) => canUpload && { children: children ?? uploader.texts.drop },
    clear: (_tag, props) => canUpload && rows.length > 1 && buttonOf(uploader, 'clear', props, () => remove(entries)),
    files: (_tag, { children }) => rows.length > 0 && { children: [...Children.toArray(children), ...rows] },
  });
  return (
    <>
      <HtmlNodes nodes={templates.content} replace={replace} />
      {canUpload && chooser.input}
      {entries.map(({ key, value }) => value && <input key={key} type="hidden" name={shared.name} value={value} />)}
    </>
  );
}

function stateOf({ error, progress }: Entry): UploadState {
  if (error) return 'failed';
  return progress === undefined ? 'uploaded' : 'uploading';
}

function Row({ templates, uploader, uploads, canUpload, fieldsOf, entry }: Shared & { entry: Entry }): ReactNode {
  const { name, info, progress, error, cancel, retry } = entry;
  // What is typed while the file uploads outlasts the change of template.
  const fields = useMovable(fieldsOf(entry));
  const button = (kind: UploadButton, onClick?: () => void) => (_tag: string, props: Props) =>
    onClick && {
      ...buttonOf(uploader, kind, props, onClick),
      'aria-label': props['aria-label'] ?? labelOf(props, uploader.texts[kind], name),
    };
  const replace = filling({
    name: (tag) => ({ children: name, ...(tag === 'a' && info && { href: info.url }) }),
    size: () => info && { children: info.summary },
    preview(tag, { alt = '' }) {
      if (tag !== 'img') return { children: <FilePreview name={name} info={info} /> };
      return info?.thumbnail ? { src: info.thumbnail, alt } : undefined;
    },
    progress(tag) {
      if (progress === undefined) return undefined;
      const bar = { value: progress, max: 1, 'aria-label': name };
      return tag === 'progress' ? bar : { children: <progress {...bar} /> };
    },
    percent: () => progress !== undefined && { children: `${Math.round(progress * 100)}%` },
    error: () => error !== undefined && { children: <span role="alert">{error}</span> },
    cancel: button('cancel', cancel),
    retry: button('retry', retry),
    delete: button('delete', canUpload ? () => uploads.remove([entry]) : undefined),
    fields: () => fields.place && { ref: fields.place, children: undefined },
  });
  return (
    <>
      <HtmlNodes key={stateOf(entry)} nodes={templates.rows[stateOf(entry)]} replace={replace} />
      {fields.portal}
    </>
  );
}

/** Tells one file's button from the next one's, by the words that it shows if it shows any. */
function labelOf({ children }: Props, ownText: string, fileName: string): string {
  const text = typeof children === 'string' && /\p{L}{2}/u.test(children) ? children.trim() : ownText;
  return `${text} ${fileName}`;
}
