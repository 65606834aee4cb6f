import { decodeSource } from '@/lib/base/files';
import { type Db, groupBy } from '@/lib/base/platform';
import {
  type Catalog,
  findStyleFile,
  isRegistration,
  isThemeStyle,
  loadCatalog,
  storedDesigns,
} from '@/lib/definitions/catalog';
import { isView } from '@/lib/definitions/views';
import { findBlueprints, neededBlueprints } from '@/lib/features/builder';
import { inherited, layoutFileOf, loadStructure } from '@/lib/model/structure';
import { isUserType, type Site, type Style } from '../bundle/bundle';
import { type Element, isIgnored, isNode, lineageOf, type Of, ofKind, ownerOf } from '../bundle/elements';
import { readElements, readPrincipals } from '../bundle/read-elements';

/** A structure folder holds neither ignored channels, nor local users, nor the users in groups. */
export async function collectSite(db: Db, channelId: string, skip: string[], isForFolder: boolean): Promise<Site> {
  const all = await readElements(db);
  const principals = await readPrincipals(db);
  const skipped = new Set(skip.filter((id) => id !== channelId));
  const isIgnoredHere = (id: string): boolean => isForFolder && id !== channelId && isIgnored(all.get(id));
  const isLeftOut = (id: string): boolean => skipped.has(id) || isIgnoredHere(id);
  const elements = [...all.values()].flatMap((element): Element | [] => {
    const lineage = lineageOf(all, element.id);
    if (!lineage.includes(channelId)) return [];
    const belowTop = lineage.slice(0, lineage.indexOf(channelId));
    if (belowTop.some(isLeftOut)) return [];
    if (element.kind === 'user' && isForFolder) return [];
    if (element.kind !== 'group') return element;
    const members = element.members.filter(({ principalId: id }) => {
      const type = principals.get(id)?.type;
      if (!type || (isForFolder && isUserType(type))) return false;
      return !lineageOf(all, id).some(isIgnoredHere);
    });
    return { ...element, members };
  });

  const skippedNodes = [...all.values()].filter((element) => isNode(element) && skipped.has(element.id));
  const omitted = new Map<string, string[]>();
  for (const [ownerId, nodes] of groupBy(skippedNodes, ownerOf)) {
    const ids = nodes.map(({ id }) => id);
    omitted.set(ownerId ?? '', ids);
  }
  const catalog = await loadCatalog();
  const styles = await stylesOf(db, catalog, ofKind(elements, 'page'));
  const serviceIds = ofKind(elements, 'serviceInstance').map(({ serviceId }) => serviceId);
  const blueprints = neededBlueprints(await findBlueprints(db), serviceIds);
  return { elements, principals, omitted, styles, blueprints };
}

/** The styles and edited layout files that these pages use. Built-in styles are left out unless they were edited. */
async function stylesOf(db: Db, catalog: Catalog, pages: Of<'page'>[]): Promise<Style[]> {
  const structure = await loadStructure(db);
  const designs = (await storedDesigns(db)).filter((design) => !isRegistration(design));
  const styles = new Map<string, Style>();
  const designAt = (folderId: string | null, path: string | null): (typeof designs)[number] | undefined =>
    designs.find((each) => each.folderId === folderId && each.path === path);
  for (const page of pages) {
    const layout = designAt(inherited(structure, page.channelId, 'theme'), layoutFileOf(structure, page.id));
    if (layout) {
      const { folderId, path, text } = layout;
      styles.set(`${folderId}/${path}`, { folderId, path, text });
    }
    const themes = structure.lineage(page.channelId).flatMap(({ theme }) => catalog.themes.get(theme ?? '') ?? []);
    themes.reverse();
    for (const { serviceInstanceId, interfaceId, styleId } of page.interfaces) {
      const service = catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId);
      const offered = service?.interfaces.find(({ id }) => id === interfaceId)?.styles ?? [];
      const chosen = offered.find((each) => each.id === styleId) ?? offered[0];
      if (!service || !chosen) continue;
      // A theme is installed by itself, so of its styles only the edits go along.
      const ownerId = findStyleFile(catalog, themes, service, chosen)?.folder.id;
      for (const edit of designs.filter((each) => each.folderId === ownerId && isThemeStyle(each.path))) {
        styles.set(`${edit.folderId}/${edit.path}`, { folderId: edit.folderId, path: edit.path, text: edit.text });
      }
      const { id, name, path } = chosen;
      if (!path) continue;
      const folderId = service.id;
      const record = { id, name, interfaceId };
      if (chosen.isRegistered) styles.set(`${interfaceId}/${id}`, { folderId, path, record });
      const bytes = service.files.get(path);
      // A React view is code, which is installed with its service.
      if (!bytes || isView(path) || styles.has(`${interfaceId}/${id}`)) continue;
      const isCustom = designAt(folderId, path) !== undefined || catalog.origins.get(folderId) !== 'builtIn';
      if (isCustom) styles.set(`${interfaceId}/${id}`, { folderId, path, text: decodeSource(bytes), record });
      // Edited stylesheets that no interface declares go along too, since the style may import them.
      const declared = service.interfaces.flatMap((each) => each.styles.map((style) => style.path));
      for (const shared of designs.filter((each) => each.folderId === folderId && !declared.includes(each.path))) {
        styles.set(`${folderId}/${shared.path}`, { folderId, path: shared.path, text: shared.text });
      }
    }
  }
  return [...styles.values()];
}
