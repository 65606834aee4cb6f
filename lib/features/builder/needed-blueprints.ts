import { allFieldsOf } from '@/lib/definitions/blueprints';
import type { Built } from '@/lib/definitions/catalog';
import { serviceIdOf } from './stored-blueprints';

/** The services whose items their references name. */
export const referredIds = (built: Built[]): string[] =>
  built.flatMap(({ blueprint }) => allFieldsOf(blueprint).flatMap(({ field }) => field.foreignServiceId ?? []));

/** Those of these services, with their additions and with the types that their references name. */
export function neededBlueprints<Each extends Built>(all: Each[], serviceIds: string[]): Each[] {
  const neededIds = new Set(serviceIds);
  // A set's iterator also visits what is added meanwhile.
  for (const serviceId of neededIds) {
    for (const id of referredIds(all.filter((each) => serviceIdOf(each) === serviceId))) neededIds.add(id);
  }
  return all.filter((each) => neededIds.has(serviceIdOf(each)));
}
