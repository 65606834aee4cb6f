import { control, findInterface, withOverrides } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { InterfaceRequest } from '../../request';
import { unstoredPlace } from '../../unstored-place';
import type { Showable } from './showable-interfaces';

const CARD_ROLES = ['isPrimaryName', 'isIntroduction', 'isIntroductionImage'];

/** A page without an introduction has its description for search engines. */
function cardFields(all: FieldDefinition[]): FieldDefinition[] {
  const described = all.map((field) =>
    field.id === 'seoDescription' ? { ...field, roles: ['isIntroduction' as const] } : field,
  );
  const withRole = (role: string): FieldDefinition[] =>
    described.filter(({ roles }) => roles.some((own) => own === role)).slice(0, 1);
  const shown = CARD_ROLES.flatMap(withRole).map((field) => ({ ...field, display: true }));
  return [...shown, ...withRole('isLink')];
}

/** A list of the pages below the one being shown, as its menu has them. Undefined on any other kind of page. */
export function childPagesList({ page, instance, service }: InterfaceRequest): Showable | undefined {
  const item = page?.destination?.item;
  const tree = service.sources.find(({ id, isPageTree }) => isPageTree && id === item?.sourceId);
  const details = tree && findInterface(service, 'details', tree.id);
  if (!page || !tree || !details || item?.serviceInstanceId !== instance.id) return undefined;
  const children = withOverrides(tree, true, {
    'default.doui_filters': [
      `<filter id="parentContentId" value="${item.id}" hidden="true"/><filter id="hidden" value="false" hidden="true"/>`,
    ],
    'default.doui_orderBy': ['<field id="position"/>'],
  });
  const definition = {
    ...details,
    sources: [{ ...children, fields: cardFields(tree.allFields) }],
    controls: [control('lum_tabularData', { id: 'pages' })],
    actions: [],
    styles: [],
  };
  return { instance, service, definition, placed: unstoredPlace(instance.id, details.id, page.destination?.page.id) };
}
