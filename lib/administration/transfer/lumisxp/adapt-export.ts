import type { Db } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import type { Planning } from '../import/plan-structure';
import { adaptAccess } from './adapt-access';
import { adaptLayouts } from './adapt-layouts';
import { adaptNames } from './adapt-names';
import { adaptPages } from './adapt-pages';
import { adaptPrivacy } from './adapt-privacy';
import { adaptServices, withLocalInterfaces } from './adapt-services';
import { adaptWebsites } from './adapt-websites';
import type { Adapting } from './adapting';

/** Turns what LumisXP exported into what does the same here. The same export is always adapted in the same way. */
export async function adaptExport(db: Db, planning: Planning): Promise<Planning> {
  const { bundle } = planning;
  if (bundle.format !== 'folder') return planning;
  const catalog = await refreshCatalog();
  const adapting: Adapting = { ...planning, catalog, incoming: new Map(planning.incoming), passedOver: new Set() };
  adaptServices(adapting);
  await adaptWebsites(db, adapting);
  adaptLayouts(adapting);
  await adaptAccess(db, adapting);
  if (bundle.isFromLumisXp) {
    adaptNames(adapting);
    adaptPrivacy(adapting);
    adaptPages(adapting);
  }
  // What was passed over must not count as removed, if it is here.
  const omitted = new Map([...bundle.omitted, ['', [...adapting.passedOver]]]);
  const styles = withLocalInterfaces(catalog, bundle.styles);
  return { ...planning, incoming: adapting.incoming, bundle: { ...bundle, omitted, styles } };
}
