import type { FieldType } from '../field';
import { schemaRef } from '../schema';
import { idType } from './id';

/** Another item. Whoever may not see that item is shown nothing of it. */
export const referenceType: FieldType = {
  ...idType('item'),
  schema: () => ({ type: 'string', description: 'The id of an item' }),
  viewSchema: () => schemaRef('ReferenceValue'),
  renderData(value, _field, { shown, href }) {
    if (!shown || typeof value !== 'string') return '';
    return [
      ['id', value],
      ['title', shown],
      ['href', href ?? ''],
    ];
  },
  viewValue: (value, _field, { shown, href }) => (shown ? { id: value, title: shown, href } : null),
  control: 'lum_dropDownList',
  namesItem: true,
};
