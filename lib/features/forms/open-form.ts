import { type Db, notFound } from '@/lib/base/platform';
import {
  type AnswersDefinition,
  type Catalog,
  loadCatalog,
  localize,
  type ServiceDefinition,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import { loadStructure, localesOf, type ServiceInstance, type Structure, type Website } from '@/lib/model/structure';

/** An instance of a service that declares `<answers>`. */
export interface Form extends AnswersDefinition {
  instance: ServiceInstance;
  service: ServiceDefinition;
  source: SourceDefinition;
  website?: Website;
  timeZone: string;
  defaultLocale: string;
  localize(key: string, locale: string): string;
}

/** Undefined for any other instance, and for one that is in the trash. */
export function findForm(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  serviceInstanceId: string,
): Form | undefined {
  if (!structure.has(serviceInstanceId)) return undefined;
  const instance = structure.serviceInstance(serviceInstanceId);
  const service = catalog.services.get(instance.serviceId);
  const source = service?.sources.find(({ id }) => id === service.answers?.sourceId);
  if (!service?.answers || !source) return undefined;
  const website = structure.websiteOf(instance.channelId);
  return {
    ...service.answers,
    instance,
    service,
    source,
    website,
    timeZone: website?.timeZone ?? 'UTC',
    defaultLocale: localesOf(website)[0],
    localize: (key, locale) => localize(key, locale, service.strings, catalog.strings),
  };
}

/** It asks nobody's permission. */
export async function openForm(db: Db, serviceInstanceId: string): Promise<Form> {
  const form = findForm({ structure: await loadStructure(db), catalog: await loadCatalog() }, serviceInstanceId);
  if (!form) throw notFound('service instance', serviceInstanceId);
  return form;
}
