import { textOfValue } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { findImported, trashEntriesOf } from '@/lib/model/content';
import { fieldWithRole, loadCatalog, type Catalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { message } from '@/lib/base/language';
import type { Context } from '@/lib/base/platform';
import { restoreFromTrash } from '@/lib/features/publishing';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';
import { readItems, type PortableItem, type Translation } from '../bundle/items';
import { readPrincipals } from '../bundle/read-elements';
import { sanitizeValues } from './foreign-values';
import { References } from './item-references';
import { journalItems } from './journal';
import { mergeTranslation } from './merge-item';
import { fieldDiff } from './plan';
import { leftAlone, type Planning } from './plan-structure';
import { writeItems, type MergedItem } from './write-items';

const BATCH = { items: 500, versions: 2000 };

type Reach = Pick<PortableItem, 'audience' | 'placements'>;

/** What a plan compares of a translation. */
function stateOf({
  versions,
  publishedVersion,
  scheduledVersion,
}: Pick<Translation, 'versions' | 'publishedVersion' | 'scheduledVersion'>): object {
  const { fields, slug, workflowState, publishStartDate, publishEndDate, version } = versions.at(-1) ?? {};
  return {
    ...fields,
    slug,
    workflowState,
    publishStartDate,
    publishEndDate,
    version,
    publishedVersion,
    scheduledVersion,
  };
}

/** Plans the items a batch at a time and, unless it is simulating, writes each batch. */
export class ItemImport {
  /** The entries of the trash that it brought back. */
  readonly restoredIds: string[] = [];
  private readonly references = new References();
  private readonly seen = new Set<string>();

  private constructor(
    private readonly context: Context,
    private readonly planning: Planning,
    private readonly portal: {
      structure: Structure;
      catalog: Catalog;
      principals: Map<string, unknown>;
      openIds: Set<string>;
    },
  ) {}

  static async run(context: Context, planning: Planning): Promise<string[]> {
    const { db } = context;
    const { bundle, plan, incoming } = planning;
    const isLeft = leftAlone(planning);
    const openIds = new Set([...incoming.values()].filter((each) => !isLeft(each)).map(({ id }) => id));
    const portal = {
      structure: await loadStructure(db),
      catalog: await loadCatalog(),
      principals: await readPrincipals(db),
      openIds,
    };
    const own = new ItemImport(context, planning, portal);
    for (const id of bundle.fileIds ?? []) own.references.has(id);
    let batch: PortableItem[] = [];
    let versions = 0;
    let done = 0;
    context.progress(0, bundle.itemCount);
    for await (const item of bundle.items()) {
      versions += item.locales.reduce((sum, each) => sum + each.versions.length, 0);
      if (batch.push(item) < BATCH.items && versions < BATCH.versions) continue;
      await own.take(batch);
      context.progress((done += batch.length), bundle.itemCount);
      batch = [];
      versions = 0;
    }
    await own.take(batch);
    context.progress(bundle.itemCount, bundle.itemCount);
    await own.references.report(db, plan);
    return own.restoredIds;
  }

  private async take(batch: PortableItem[]): Promise<void> {
    const { context, planning } = this;
    const { db } = this.context;
    const placed = batch.flatMap((item) => this.withInstance(item) ?? []);
    const placedIds = placed.map(({ id }) => id);
    const trashed = await trashEntriesOf(db, placedIds);
    // What someone deleted here comes back only for an export that is meant to be matched.
    const items = placed.filter(
      ({ id, borrowedFrom }) => !(trashed.has(id) && (borrowedFrom ?? planning.bundle.format === 'wordpress')),
    );
    for (const id of new Set(items.flatMap((item) => trashed.get(item.id) ?? []))) {
      const { name } = await db.trash.findUniqueOrThrow({ where: { id }, select: { name: true } });
      await context.run(restoreFromTrash, { id });
      planning.plan.add({ action: 'add', kind: 'item', id, name, detail: message('import_restores') });
      this.restoredIds.push(id);
    }
    const present = new Map(
      (
        await readItems(
          db,
          items.map(({ id }) => id),
        )
      ).map((item) => [item.id, item]),
    );
    const keys = await findImported(db, {
      serviceInstanceIds: [...new Set(items.map((item) => item.serviceInstanceId))],
      keys: items.flatMap(({ importKey }) => importKey ?? []),
    });
    const taken = new Map(keys.map((row) => [row.serviceInstanceId + row.importKey, row.id]));
    const merged = items.flatMap((item) => {
      const isKeyFree = (taken.get(item.serviceInstanceId + item.importKey) ?? item.id) === item.id;
      return this.merge({ ...item, importKey: isKeyFree ? item.importKey : null }, present.get(item.id)) ?? [];
    });
    if (planning.options.simulate || planning.plan.errors > 0) return;
    await journalItems(
      db,
      merged.map(({ id }) => id),
    );
    await writeItems(context, merged);
  }

  /** A borrowed file goes to its library or, if that is not here, to one of the same service beside what is imported. */
  private withInstance(item: PortableItem): PortableItem | undefined {
    const { structure, openIds } = this.portal;
    const { plan, incoming } = this.planning;
    const { serviceInstanceId: id, borrowedFrom } = item;
    if (!borrowedFrom && !openIds.has(id)) return undefined;
    if (structure.has(id)) return item;
    if (!borrowedFrom)
      return void plan.missing('serviceInstance', incoming.get(id)?.name ?? id, message('the_content'));
    const beside = structure.rows.serviceInstances.find((each) => openIds.has(each.id));
    const [library] = beside ? structure.instancesBeside(beside.id, borrowedFrom) : [];
    return library && { ...item, serviceInstanceId: library.id };
  }

  private sourceOf({ serviceInstanceId, sourceId }: PortableItem): SourceDefinition | undefined {
    const { structure, catalog } = this.portal;
    return catalog.services
      .get(structure.serviceInstance(serviceInstanceId).serviceId)
      ?.sources.find(({ id }) => id === sourceId);
  }

  private reachOf(given: PortableItem, here: PortableItem | undefined): Reach {
    const { bundle, options } = this.planning;
    const { structure, openIds } = this.portal;
    // WordPress knows nothing of what was decided here.
    if (here && bundle.format === 'wordpress')
      return { audience: (here.audience.length > 0 ? here : given).audience, placements: here.placements };
    const mayPlaceIn = (id: string): boolean =>
      openIds.has(id) ||
      !!here?.placements.includes(id) ||
      (options.preserveIds && can({ ...this.context, structure }, 'PUBLISH_SERVICE_INSTANCE_CONTENT', id));
    return {
      audience: given.audience,
      placements: given.placements.filter((id) => structure.has(id) && mayPlaceIn(id)),
    };
  }

  /** Undefined where nothing is to be written. */
  private merge(given: PortableItem, here: PortableItem | undefined): MergedItem | undefined {
    const { plan, bundle } = this.planning;
    const { structure, principals } = this.portal;
    const source = this.sourceOf(given);
    const titleField = source && fieldWithRole(source, 'isPrimaryName');
    const title = given.locales[0]?.versions.at(-1)?.fields[titleField?.id ?? ''];
    const about = {
      kind: 'item',
      id: given.id,
      name: (titleField && textOfValue(titleField, title ?? null)) || given.id,
    };
    if (this.seen.has(given.id)) return void plan.conflict(about, message('import_duplicate'));
    this.seen.add(given.id);
    this.references.has(given.id);
    if (here && given.borrowedFrom) return undefined;
    if (here && here.serviceInstanceId !== given.serviceInstanceId)
      return void plan.conflict(about, message('import_other_instance'));

    const website = structure.websiteOf(structure.serviceInstance(given.serviceInstanceId).channelId);
    const pairs = given.locales.map((translation) => {
      const old = here?.locales.find(({ locale }) => locale === translation.locale);
      const versions = translation.versions.map((version) => ({
        ...version,
        fields: sanitizeValues(version.fields, source),
      }));
      for (const version of versions.slice(-1)) this.references.note(version, source, about.name);
      if (website && !localesOf(website).includes(translation.locale))
        plan.missing('locale', translation.locale, about.name, false, message('import_locale_missing'));
      return { old, next: mergeTranslation({ ...translation, versions }, old?.versions) };
    });
    for (const id of given.audience)
      if (!principals.has(id)) plan.missing('principal', bundle.principals.get(id)?.name ?? id, about.name, false);
    const item = { ...given, ...this.reachOf(given, here), locales: pairs.map(({ next }) => next), isNew: !here };
    if (!here) {
      plan.add({ ...about, action: 'add' });
      return item;
    }

    const reach = ({ audience, placements }: Reach): Reach => ({
      audience,
      placements,
    });
    const fields = [
      ...pairs.flatMap(({ old, next }) =>
        fieldDiff({ [next.locale]: old && stateOf(old) }, { [next.locale]: stateOf(next) }),
      ),
      ...fieldDiff(reach(here), reach(item)),
    ];
    const wasEdited = pairs.some(({ next }) => next.wasEditedHere);
    if (fields.length === 0 || (wasEdited && bundle.format === 'wordpress'))
      return void plan.count('unchanged', 'item');
    const detail = wasEdited ? message('import_changed_here') : undefined;
    plan.add({ ...about, action: wasEdited ? 'conflict' : 'change', detail, fields });
    return item;
  }
}
