import { errorMessage, isDatabaseUnavailable, log, recordLifetime } from '@/lib/base/platform';
import { permissionOf, serviceNamed } from '@/lib/definitions/catalog';
import { valuesOfField } from '@/lib/features/sources';
import { can } from '@/lib/model/access';
import { interfaceOf, type PathParameter, type ValueSource } from '@/lib/model/urls';
import { type PageRequest, sourceContext } from '../request';

const RETRY_SECONDS = 5;

/** The values that a parameter can have in a path, for this viewer. */
export async function knownValues(page: PageRequest, { declaredValues, sources }: PathParameter): Promise<string[]> {
  const inRows = await Promise.all(sources.map((source) => valuesIn(page, source)));
  return [...new Set([...declaredValues, ...inRows.flat()])];
}

async function valuesIn(page: PageRequest, { placed, source, field }: ValueSource): Promise<string[]> {
  const { structure, catalog } = page;
  const instance = structure.serviceInstance(placed.serviceInstanceId);
  const service = serviceNamed(catalog, instance.serviceId);
  const definition = interfaceOf(structure, catalog, placed);
  if (!service || !definition || !can(page, permissionOf(definition), instance.id)) return [];
  try {
    return await valuesOfField(sourceContext({ ...page, page, instance, service, definition, placed }), source, field);
  } catch (error) {
    if (isDatabaseUnavailable(error) && source.storage === 'portal') throw error;
    log().error({ interface: definition.id, reason: errorMessage(error) }, 'The values of a filter could not be read');
    recordLifetime(RETRY_SECONDS);
    return [];
  }
}
