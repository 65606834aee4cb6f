import type { FieldType } from '../field';
import { idType } from './id';

/** Another item. Whoever may not see that item is shown nothing of it. */
export const referenceType: FieldType = {
  ...idType('item'),
  renderData(value, _field, { shown, href }) {
    if (!shown || typeof value !== 'string') return '';
    return [
      ['id', value],
      ['title', shown],
      ['href', href ?? ''],
    ];
  },
  control: 'lum_dropDownList',
  namesItem: true,
};
