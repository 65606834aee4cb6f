import { type DragEvent, type HTMLAttributes, type ReactNode, useRef, useState } from 'react';

type Add = (files: File[]) => void;

/** The props of an element that takes dropped files. It has `data-dragging` while they are over it. */
export function useDrop(add: Add): HTMLAttributes<HTMLElement> & { 'data-dragging'?: string } {
  const [isOver, setIsOver] = useState(false);
  const onlyForFiles = (handle: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    handle(event);
  };
  return {
    'data-dragging': isOver ? '' : undefined,
    onDragOver: onlyForFiles(() => setIsOver(true)),
    onDragLeave: () => setIsOver(false),
    onDrop: onlyForFiles(({ dataTransfer }) => {
      setIsOver(false);
      add([...dataTransfer.files]);
    }),
  };
}

interface Props {
  add: Add;
  extensions: string[];
  isMultiple: boolean;
  children: ReactNode;
}

export function ChooseFiles({ add, extensions, isMultiple, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className="lum-button lum-upload-add" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={isMultiple}
        accept={extensions.map((extension) => `.${extension}`).join() || undefined}
        onChange={({ target }) => {
          add([...(target.files ?? [])]);
          // Clear the input, so that choosing the same file again fires another change.
          target.value = '';
        }}
      />
    </>
  );
}
