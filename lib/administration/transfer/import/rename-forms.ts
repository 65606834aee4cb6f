// A form has one instance. So an imported form whose blueprint belongs to another instance here gets one of its own.
import type { Db } from '@/lib/base/platform';
import { newBlueprintId } from '@/lib/features/builder';
import type { Bundle } from '../bundle/bundle';
import { ofKind } from '../bundle/elements';

/** The id of an interface is its service's, a dot and its own. */
function withServiceIds(bundle: Bundle, ids: Map<string, string>): Bundle {
  if (ids.size === 0) return bundle;
  function rename(_key: string, value: unknown): unknown {
    if (typeof value !== 'string') return value;
    return value.replace(/^portico\.form\.[\w-]+/, (id) => ids.get(id) ?? id);
  }
  const renamed = <T>(value: T): T => JSON.parse(JSON.stringify(value), rename) as T;
  return {
    ...bundle,
    elements: renamed(bundle.elements),
    styles: renamed(bundle.styles),
    blueprints: bundle.blueprints.map((stored) => ({ ...stored, id: ids.get(stored.id) ?? stored.id })),
    async *items() {
      for await (const item of bundle.items()) yield renamed(item);
    },
  };
}

/** @param isCopy its instances will get new ids */
export async function withOwnForms(db: Db, bundle: Bundle, isCopy: boolean): Promise<Bundle> {
  const forms = bundle.blueprints.filter(({ blueprint }) => blueprint.kind === 'form');
  if (forms.length === 0) return bundle;
  const where = { serviceId: { startsWith: 'portico.form.' } };
  const here = await db.serviceInstance.findMany({ where, select: { id: true, serviceId: true } });
  const ids = new Map<string, string>();
  for (const { id, blueprint } of forms) {
    const incoming = ofKind(bundle.elements, 'serviceInstance').find(({ serviceId }) => serviceId === id);
    const same = isCopy ? undefined : here.find((instance) => instance.id === incoming?.id);
    if (same) {
      if (same.serviceId !== id) ids.set(id, same.serviceId);
    } else if (here.some(({ serviceId }) => serviceId === id)) {
      ids.set(id, newBlueprintId(blueprint));
    }
  }
  return withServiceIds(bundle, ids);
}
