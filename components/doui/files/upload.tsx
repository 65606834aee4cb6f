import { lazy, type ReactNode, useRef } from 'react';
import type { Rule } from '@/lib/definitions/rules';
import type { UploadView } from '@/lib/rendering/doui';
import { FieldGroup } from '../field-group';
import { useMoreRules } from '../form';
import { Input } from '../input';
import { ChooseFiles, useDrop } from './file-choosers';
import { ButtonText, FileEntry } from './file-entry';
import { useHeldSubmit } from './use-held-submit';
import { type Entry, useUploads } from './use-uploads';

// Only a page whose style has templates for the control loads it.
const TemplatedUpload = lazy(async () => ({ default: (await import('./templated-upload')).TemplatedUpload }));

export function Upload({ view }: { view: UploadView }): ReactNode {
  const { htmlId, name, uploader, isMultiple, isReadOnly, inputs, signInHref, templates } = view;
  const uploads = useUploads(uploader, { initial: view.files, isMultiple });
  const { entries, add, remove } = uploads;
  const element = useRef<HTMLDivElement>(null);
  const isHeld = useHeldSubmit(element, uploads);
  const drop = useDrop(add);
  const inputName = ({ value, key }: Entry, input: string): string => `${name}.${value ?? key}.${input}`;
  const rulesOf = (entry: Entry): Rule[] =>
    view.rules.map((rule) => ({
      ...rule,
      input: inputName(entry, rule.input),
      ...(rule.kind === 'compare' && { other: inputName(entry, rule.other) }),
    }));
  useMoreRules(entries.filter(({ value }) => value).flatMap(rulesOf));
  const canUpload = !isReadOnly && !signInHref;
  // A required field's only file can be replaced, but not removed.
  const canRemove = (entry: Entry): boolean => canUpload && (isMultiple || !view.isRequired || !entry.value);

  const fieldsOf = (entry: Entry): ReactNode =>
    inputs.length > 0 && (
      // Hidden and not removed, so that what was typed outlasts a retry.
      <div role="group" aria-label={entry.name} className="lum-upload-fields" hidden={!!entry.error}>
        {inputs.map((input, index) => (
          <Input
            key={input.name}
            view={{
              ...input,
              htmlId: `${htmlId}-${entry.key}-${index}`,
              name: inputName(entry, input.name),
              value: entry.values?.[input.name] ?? input.value,
            }}
          />
        ))}
      </div>
    );
  const files = entries.length > 0 && (
    <ul className="lum-upload-list">
      {entries.map((entry) => (
        <FileEntry
          key={entry.key}
          entry={entry}
          uploader={uploader}
          remove={canRemove(entry) ? () => remove([entry]) : undefined}
        >
          {entry.value && <input type="hidden" name={name} value={entry.value} />}
          {fieldsOf(entry)}
        </FileEntry>
      ))}
    </ul>
  );
  const signIn = signInHref && <a href={signInHref}>{uploader.texts.signIn}</a>;
  const ownMarkup = (
    <>
      {!isMultiple && files}
      {signIn}
      {canUpload && (
        <div className="lum-upload-zone">
          <ChooseFiles add={add} extensions={uploader.extensions} isMultiple={isMultiple}>
            <ButtonText uploader={uploader} name="add" />
          </ChooseFiles>
          <span>{uploader.texts.drop}</span>
        </div>
      )}
      {isMultiple && files}
      {canUpload && isMultiple && entries.length > 1 && (
        <button type="button" className="lum-upload-clear" onClick={() => remove(entries)}>
          <ButtonText uploader={uploader} name="clear" />
        </button>
      )}
    </>
  );
  return (
    <FieldGroup view={view}>
      <div ref={element} className="lum-upload" {...(canUpload && drop)}>
        {templates ? (
          <>
            {signIn}
            <TemplatedUpload
              name={name}
              templates={templates}
              uploader={uploader}
              uploads={uploads}
              canUpload={canUpload}
              fieldsOf={fieldsOf}
            />
          </>
        ) : (
          ownMarkup
        )}
        <p role="status" className="lum-upload-waiting">
          {isHeld && uploader.texts.waiting}
        </p>
      </div>
    </FieldGroup>
  );
}
