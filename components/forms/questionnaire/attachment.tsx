import { type ReactNode, useRef, useState } from 'react';
import { useFieldError, useFormErrors } from '@/components/doui/form';
import type { AttachmentView } from '@/lib/rendering/doui';

/** What the server would refuse, as far as a name and a size tell. */
function problemOf(files: File[], { maxFiles, maxBytes, extensions, texts }: AttachmentView): string | undefined {
  if (files.length > maxFiles) return texts.tooMany;
  for (const { name, size } of files) {
    const isAllowed = extensions.length === 0 || extensions.some((each) => name.toLowerCase().endsWith(`.${each}`));
    if (!isAllowed) return texts.wrongType.replace('{0}', () => name);
    if (size > maxBytes) return texts.tooLarge.replace('{0}', () => name);
  }
  return undefined;
}

/** The browser's own input for files. Those that an earlier post brought stand before it, as ticked boxes. */
export function Attachment({ view }: { view: AttachmentView }): ReactNode {
  const { htmlId, name, label, hint, isRequired, extensions, maxFiles, kept } = view;
  const keptBoxes = useRef<HTMLDivElement>(null);
  const formError = useFieldError(name);
  const refusal = useFormErrors();
  const [choice, setChoice] = useState<{ problem?: string; refusal: object }>();
  // A new choice answers the refusal that it was made after.
  const newChoice = choice?.refusal === refusal ? choice : undefined;
  const error = newChoice ? newChoice.problem : formError;

  function check(input: HTMLInputElement): void {
    const problem = problemOf([...(input.files ?? [])], view);
    setChoice({ problem, refusal });
    if (problem) input.value = '';
    const replaced = maxFiles === 1 && input.value ? keptBoxes.current?.querySelector('input') : undefined;
    if (replaced) replaced.checked = false;
  }

  return (
    <div className="lum-field lum-attachment">
      <label htmlFor={htmlId} className={isRequired ? 'lum-required' : undefined}>
        {label}
      </label>
      {kept.length > 0 && (
        <div ref={keptBoxes} className="lum-choices">
          {kept.map(({ id, text }) => (
            <label key={id}>
              <input type="checkbox" name={name} value={id} defaultChecked />
              {text}
            </label>
          ))}
        </div>
      )}
      <input
        id={htmlId}
        type="file"
        name={name}
        multiple={maxFiles > 1}
        accept={extensions.map((extension) => `.${extension}`).join() || undefined}
        aria-required={(isRequired && kept.length === 0) || undefined}
        aria-invalid={error ? true : undefined}
        aria-describedby={error ? `${htmlId}-hint ${htmlId}-error` : `${htmlId}-hint`}
        data-refused={newChoice?.problem}
        onChange={({ currentTarget }) => check(currentTarget)}
      />
      <p id={`${htmlId}-hint`} className="lum-hint">
        {hint}
      </p>
      {error && (
        <p id={`${htmlId}-error`} className="lum-error" role={error === formError ? undefined : 'alert'}>
          {error}
        </p>
      )}
    </div>
  );
}
