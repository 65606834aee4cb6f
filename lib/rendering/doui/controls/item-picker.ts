import { ITEM_PARAMETER } from '@/lib/base/routing';
import type { ControlDefinition } from '@/lib/definitions/catalog';
import { MAX_ENTRIES } from '@/lib/definitions/fields';
import { describeChoices, type ItemChoice } from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import { Input } from './input';

/** One more than fit, so that saving refuses the list and does not cut it short. */
function idsIn(text: string): string[] {
  return [...new Set(text.toUpperCase().match(/[0-9A-F]{32}/g))].slice(0, MAX_ENTRIES + 1);
}

/** `lum_itemPicker`, for a list of references. Its value is JSON of their ids, or empty. */
export class ItemPicker extends Input {
  /** The rules on length count entries, and are checked as it is saved. */
  override buildSubControls(): ControlDefinition[] {
    return super.buildSubControls().filter(({ type }) => type !== 'lum_lengthValidator');
  }

  protected override valueOfSubmitted(values: string[]): string {
    const ids = idsIn(values.join());
    return ids.length > 0 ? JSON.stringify(ids) : '';
  }

  /** It holds only ids, and its field may have been another kind. */
  protected override get losesStored(): boolean {
    return !!this.stored && this.value === this.valueOfSubmitted([this.stored]);
  }

  /** One that this person cannot see stays chosen, so that saving does not drop it. */
  private async choicesIn(value: string): Promise<ItemChoice[]> {
    const { context, field } = this;
    const ids = idsIn(value);
    const known = field ? await describeChoices(context, field, ids) : [];
    const name = context.localize('STR_CHOICE_GONE');
    return ids.map((id) => known.find((choice) => choice.id === id) ?? { id, name, isLive: true });
  }

  override async readable(value: string): Promise<string> {
    const choices = await this.choicesIn(value);
    return choices.map(({ name }) => name).join('\n');
  }

  override async setRenderData(): Promise<void> {
    const { context, field, source } = this;
    const { request, serviceInstanceId, locale } = context;
    const input = await this.inputView();
    const [entry] = field?.members ?? [];
    const mayEdit = can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
    this.view = input;
    if (!field || !source || !entry?.type.namesItem || !mayEdit) return;
    const picker = {
      chosen: await this.choicesIn(this.value),
      search: { id: serviceInstanceId, sourceId: source.definition.id, fieldId: field.id, locale },
      itemId: request.parameters.get(ITEM_PARAMETER) ?? undefined,
      maxEntries: Math.min(field.maxLength ?? MAX_ENTRIES, MAX_ENTRIES),
      addText: context.localize('STR_ADD_ENTRY').replace('{0}', () => context.localize(entry.name)),
    };
    this.view = { ...input, picker };
  }
}
