import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Block, FieldValue } from '@/lib/definitions/fields';
import { useEditing } from '../editing';
import { IconButton } from '../icon-button';
import { slotForFile } from '../model/file-slots';
import { entriesAt, leavesIn, type Slot, slotsInside, textAt, withValue } from '../model/paths';
import { ValueInput } from './value-input';

interface Props {
  block: Block;
  slot: Slot;
}

/** The inputs for one field of a block, at any depth. Blocks inside it are edited on the page. */
export function SlotInput({ block, slot }: Props): ReactNode {
  const { input } = slot.field;
  if (input === 'blocks') return null;
  if (input === 'list') return <Entries block={block} slot={slot} />;
  if (input !== 'group') return <ValueInput block={block} slot={slot} />;
  return slotsInside(slot, block.fields).map((member) => <SlotInput key={member.path} block={block} slot={member} />);
}

function Entries({ block, slot }: Props): ReactNode {
  const t = useTranslate();
  const { store, state } = useEditing();
  const { id, fields } = block;
  const { field, path } = slot;
  const [member] = field.members;
  const values = entriesAt(fields, path);
  function replace(entries: FieldValue[], index?: number): void {
    const changed = state.tree.update(id, () => ({ ...block, fields: withValue(fields, path, entries) }));
    store.change(changed, { id, path: index === undefined ? undefined : `${path}.${index}` });
  }
  function move(from: number, to: number): void {
    replace(values.toSpliced(from, 1).toSpliced(to, 0, values[from] ?? null));
  }
  function add(): void {
    const file = slotForFile(slot, fields);
    const empty = member?.input === 'group' ? {} : [];
    if (file) store.set({ picking: { id, path: file.path } });
    else replace([...values, member?.members.length || member?.input === 'blocks' ? empty : null], values.length);
  }
  function nameOf(entry: Slot, index: number): string {
    const texts = leavesIn([entry], fields).map((leaf) => {
      const text = textAt(fields, leaf.path);
      return leaf.field.input === 'line' ? text : state.files[text]?.name;
    });
    return texts.find(Boolean) ?? `${entry.field.label} ${index + 1}`;
  }
  return (
    <fieldset className="lum-field" data-path={path}>
      <legend>{field.label}</legend>
      {slotsInside(slot, fields).map((entry, index) => {
        const name = nameOf(entry, index);
        return (
          <div key={entry.path} className="lum-panel-entry">
            {entry.field.input === 'blocks' ? (
              <p>{name}</p>
            ) : (
              <details open={`${state.selection?.path}.`.startsWith(`${entry.path}.`)}>
                <summary>{name}</summary>
                <div>
                  <SlotInput block={block} slot={entry} />
                </div>
              </details>
            )}
            <div role="group" aria-label={name}>
              <IconButton
                icon={ArrowUp}
                label={t('Move up')}
                disabled={index === 0}
                onClick={() => move(index, index - 1)}
              />
              <IconButton
                icon={ArrowDown}
                label={t('Move down')}
                disabled={index === values.length - 1}
                onClick={() => move(index, index + 1)}
              />
              <IconButton icon={Trash2} label={t('Remove')} onClick={() => replace(values.toSpliced(index, 1))} />
            </div>
          </div>
        );
      })}
      <button
        type="button"
        className="lum-button gap-1.5"
        disabled={values.length >= (field.maxLength ?? Infinity)}
        onClick={add}
      >
        <Plus size={16} aria-hidden />
        {t('Add: {0}', member?.label ?? '')}
      </button>
    </fieldset>
  );
}
