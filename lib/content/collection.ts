import { loadCatalog, type ServiceDefinition, type SourceDefinition } from '@/lib/definitions';
import { conflict, invalid, type Db } from '@/lib/platform';
import { loadStructure, localesOf, type ServiceInstance } from '@/lib/structure';

/** A service instance as a place that holds content. */
export interface Collection {
  instance: ServiceInstance;
  service: ServiceDefinition;
  source: SourceDefinition;
  /** The locales of its website; the first is the default. */
  locales: [string, ...string[]];
  timeZone: string;
}

export function holdsContent(source: SourceDefinition): boolean {
  return ['contenttable', 'table'].includes(source.type.toLowerCase());
}

export async function openCollection(db: Db, serviceInstanceId: string): Promise<Collection> {
  const structure = await loadStructure(db);
  const instance = structure.serviceInstance(serviceInstanceId);
  const service = (await loadCatalog()).services.get(instance.serviceId);
  if (!service) throw conflict(`The service ${instance.serviceId} of "${instance.name}" is not installed.`);
  const source = service.sources.find(holdsContent);
  if (!source) throw conflict(`"${instance.name}" is an instance of ${service.id}, which holds no content.`);
  const website = structure.websiteOf(instance.channelId);
  return { instance, service, source, locales: localesOf(website), timeZone: website?.timeZone ?? 'UTC' };
}

export function checkLocale({ locales }: Collection, locale = locales[0]): string {
  if (locales.includes(locale)) return locale;
  throw invalid({ locale: `The website has no locale ${locale}. It has ${locales.join(', ')}.` });
}
