// The lists of references that `<association>` and `<categorization>` add to a source.
import { groupBy } from '@/lib/base/platform';
import type { FieldType, ListedItem, RenderNode } from '../field';
import { listType } from './list';

const itemListType: FieldType = {
  ...listType,
  parse(input, field, context) {
    const ids = listType.parse(input, field, context);
    return Array.isArray(ids) ? [...new Set(ids)] : ids;
  },
  viewValue: (_value, _field, { items = [] }) => items.map(({ id, title, href }) => ({ id, title, href })),
  control: 'lum_itemPicker',
};

function itemNode({ id, title, href = '', serviceId, serviceInstanceId }: ListedItem): [string, RenderNode] {
  const values = { '@href': href, id, contentId: id, title, href, serviceId, serviceInstanceId };
  return ['item', Object.entries(values)];
}

export const associationType: FieldType = {
  ...itemListType,
  listsItems: 'related',
  renderData: (_value, _field, { items = [] }) => (items.length > 0 ? [['items', items.map(itemNode)]] : ''),
};

function termNode({ id, title, href = '' }: ListedItem): [string, RenderNode] {
  return ['term', Object.entries({ '@href': href, id, contentId: id, name: title, href })];
}

function repositoryNode([id, terms]: [string, ListedItem[]]): [string, RenderNode] {
  const name = terms[0]?.serviceInstanceName ?? '';
  return ['serviceInstance', Object.entries({ id, name, terms: terms.map(termNode) })];
}

/** LumisXP's styles tell an item without categories by the absence of `serviceInstances`. */
export const categorizationType: FieldType = {
  ...itemListType,
  listsItems: 'categories',
  renderData(_value, _field, { items = [] }) {
    const repositories = [...groupBy(items, ({ serviceInstanceId }) => serviceInstanceId)];
    return items.length > 0 ? [['serviceInstances', repositories.map(repositoryNode)]] : '';
  },
};
