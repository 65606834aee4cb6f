import { type FieldValue, type Filled, MAX_ENTRIES } from '@/lib/definitions/fields';
import { CompositeInput, type Member } from './composite-input';

/** In the names of the entry that the browser copies. */
const NEW_KEY = 'new';

/** `lum_fieldList`. The browser submits the keys of its entries, in their order, under the list's own name. */
export class FieldList extends CompositeInput {
  protected submittedMembers(keys: string[]): Omit<Member, 'text'>[] {
    const [field] = this.field?.members ?? [];
    // One more than fit, so that saving refuses the list and does not cut it short.
    return field ? keys.slice(0, MAX_ENTRIES + 1).map((key) => ({ key, field })) : [];
  }

  protected combine<T extends FieldValue>(members: Member[], values: T[]): Filled {
    return values.filter((_value, index) => members[index]?.text);
  }

  override async setRenderData(): Promise<void> {
    const { context, field } = this;
    const input = await this.inputView();
    const [entryField] = field?.members ?? [];
    if (!entryField) return;
    const entries = [];
    for (const member of this.membersOf(this.value)) entries.push(await this.viewOf(member));
    const text = (key: string): string => context.localize(key);
    this.view = {
      ...input,
      kind: 'fieldList',
      entries,
      template: await this.viewOf({ key: NEW_KEY, field: entryField, text: '' }),
      maxEntries: Math.min(field?.maxLength ?? MAX_ENTRIES, MAX_ENTRIES),
      texts: {
        add: text('STR_ADD_ENTRY'),
        moveUp: text('STR_MOVE_UP'),
        moveDown: text('STR_MOVE_DOWN'),
        remove: text('STR_REMOVE'),
        removed: text('STR_ENTRY_REMOVED'),
        undo: text('STR_UNDO'),
        full: text('STR_LIST_FULL'),
      },
    };
  }
}
