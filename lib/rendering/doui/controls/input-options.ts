import { ALL_USERS, recordRead, recordViewerRead } from '@/lib/base/platform';
import type { FieldDefinition, Option } from '@/lib/definitions/fields';
import { can, groupsUsableAt, principalsWithIds } from '@/lib/model/access';
import { textsIn } from '@/lib/model/structure';
import { detailsPages, isLayoutFor } from '@/lib/model/urls';
import type { DouiContext } from './control';

/** The groups that can be named here, and whoever else the item is already restricted to. */
export async function audienceOptions(context: DouiContext, storedIds: string[]): Promise<Option[]> {
  const { db, structure, serviceInstanceId, request } = context;
  if (!can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId)) return [];
  // A list's filter may ask too, and a change to a group expires no page.
  recordViewerRead();
  const groups = await groupsUsableAt(db, structure, serviceInstanceId);
  const storedPrincipals = await principalsWithIds(db, storedIds);
  const principals = [...groups, ...storedPrincipals];
  const hasNamesake = (id: string, name: string): boolean =>
    principals.some((other) => other.name === name && other.id !== id);
  const names = new Map(
    principals.map(({ id, name, note }) => [id, note && hasNamesake(id, name) ? `${name} · ${note}` : name]),
  );
  // One that was deleted stays ticked, or saving would open the item to everyone.
  return [...new Set([...names.keys(), ...storedIds])]
    .filter((id) => id !== ALL_USERS)
    .map((value) => ({ value, text: names.get(value) ?? context.localize('STR_DELETED_PRINCIPAL') }));
}

/** The service's other instances in which this person may publish, and those that show the item already. */
export function placementOptions({ structure, request, service }: DouiContext, storedIds: string[]): Option[] {
  return structure.rows.serviceInstances
    .filter(({ id, serviceId }) => serviceId === service.id && id !== request.instance.id)
    .filter(({ id }) => storedIds.includes(id) || can(request, 'PUBLISH_SERVICE_INSTANCE_CONTENT', id))
    .map(({ id, name, channelId }) => ({
      value: id,
      text: [...new Set([name, structure.channel(channelId).name])].join(' · '),
    }));
}

export function pageOptions({ structure, locale, request }: DouiContext): Option[] {
  const website = structure.websiteOf(request.instance.channelId);
  const pages = structure.rows.channels
    .filter(({ id }) => structure.websiteOf(id) === website)
    .flatMap(({ id }) => structure.pagesOf(id))
    .filter(({ id }) => can(request, 'VIEW', id));
  return pages.map((page) => ({
    value: page.id,
    text: `${textsIn(structure.channel(page.channelId), locale).name} / ${textsIn(page, locale).name}`,
  }));
}

/** The other composed pages that show this tree of pages. Without a choice, a page has the details page's layout. */
export function layoutOptions({ structure, catalog, language, serviceInstanceId }: DouiContext): Option[] {
  recordRead('detailsPage', serviceInstanceId);
  const page = detailsPages(structure, catalog).get(serviceInstanceId);
  if (!page) return [];
  return structure
    .pagesOf(page.channelId)
    .filter((other) => other !== page && isLayoutFor({ structure, catalog }, other, { serviceInstanceId, page }))
    .map((other) => ({ value: other.id, text: textsIn(other, language).name }));
}

const HINTS: Record<string, string> = {
  publishToPrincipals: 'STR_AUDIENCE_HINT',
  association: 'STR_ASSOCIATION_HINT',
  slug: 'STR_SLUG_HINT',
  tags: 'STR_TAGS_HINT',
};

/** For the fields that Portico adds. */
export function builtInHintOf(field: FieldDefinition | undefined): string | undefined {
  return field && (field.isAdded ?? field.origin === 'implicit') ? HINTS[field.id] : undefined;
}
