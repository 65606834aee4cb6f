import type { FieldValue, Filled } from '@/lib/definitions/fields';
import { CompositeInput, type Member } from './composite-input';

/** `lum_fieldGroup`. */
export class FieldGroup extends CompositeInput {
  protected submittedMembers(): Omit<Member, 'text'>[] {
    return (this.field?.members ?? []).map((field) => ({ key: field.id, field }));
  }

  protected combine<T extends FieldValue>(members: Member[], values: T[]): Filled {
    return Object.fromEntries(members.map(({ key }, index) => [key, values[index] ?? null]));
  }

  override async setRenderData(): Promise<void> {
    const input = await this.inputView();
    const members = [];
    for (const member of this.membersOf(this.value || '{}')) members.push(await this.viewOf(member));
    this.view = { ...input, kind: 'fieldGroup', members };
  }
}
