// What the revision of each part of the structure covers.
import { shapes } from '@/lib/base/platform';

const propertyValues = shapes.normalized((values: string | string[]) => [values].flat());
const properties = shapes.patchedMap(propertyValues);
const texts = shapes.plain('name', 'slug', 'description');

const node = {
  ...texts,
  ...shapes.plain('position', 'hidden'),
  translations: shapes.patchedMap(shapes.record(texts)),
  properties,
};

export const CHANNEL_FIELDS = { ...node, ...shapes.plain('parentId', 'theme', 'defaultTemplateId') };

export const PAGE_FIELDS = { ...node, ...shapes.plain('channelId', 'templateId', 'layoutFile') };

export const SERVICE_INSTANCE_FIELDS = { ...shapes.plain('name', 'restName', 'channelId'), properties };

export const INTERFACE_INSTANCE_FIELDS = { ...shapes.plain('holder', 'position', 'styleId'), properties };

/** The first host and the first locale are special, so each list is one part. */
export const WEBSITE_FIELDS = shapes.plain('name', 'rootChannelId', 'hosts', 'isDefault', 'locales', 'timeZone');

export const PAGE_LINK_FIELDS = {
  ...shapes.plain('pageId', 'channelId', 'status', 'priority'),
  rules: shapes.map(shapes.set),
};

export const DRAFT_FIELDS = {
  ...shapes.plain('templateId', 'layoutFile'),
  interfaceInstances: shapes.listBy(
    'id',
    shapes.record({
      ...shapes.plain('id', 'serviceInstanceId', 'interfaceId', 'holder', 'position', 'styleId'),
      properties: shapes.map(propertyValues),
    }),
  ),
};
