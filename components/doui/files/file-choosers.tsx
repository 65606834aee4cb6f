import { type DragEvent, type HTMLAttributes, type ReactNode, useState } from 'react';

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

interface Options {
  add: Add;
  extensions: string[];
  isMultiple: boolean;
}

/** The browser's dialog for files: a hidden input, and the function that opens it. */
export function useFileChooser({ add, extensions, isMultiple }: Options): { input: ReactNode; open: () => void } {
  const [element, setElement] = useState<HTMLInputElement | null>(null);
  const input = (
    <input
      ref={setElement}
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
  );
  return { input, open: () => element?.click() };
}

export function ChooseFiles({ children, ...options }: Options & { children: ReactNode }): ReactNode {
  const { input, open } = useFileChooser(options);
  return (
    <>
      <button type="button" className="lum-button lum-upload-add" onClick={open}>
        {children}
      </button>
      {input}
    </>
  );
}
