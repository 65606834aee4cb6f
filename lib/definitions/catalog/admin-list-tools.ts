import { fieldWithRole } from './read-field';
import { filtersIn } from './read-query';
import type { FilterDefinition, FilterGroup, InterfaceDefinition } from './types';

function filterOn(fieldId: string, operator: FilterDefinition['operator']): FilterDefinition {
  return { id: fieldId, fieldId, operator, parameter: fieldId, hidden: false, required: false, showItems: true };
}

/** What every admin list of the portal's own rows has, whatever it declares: a search, the state, bulk steps and undo. */
export function withListTools(definition: InterfaceDefinition): InterfaceDefinition {
  const [source, ...others] = definition.sources;
  if (definition.kind !== 'adminList' || source?.storage !== 'portal') return definition;
  const declared = filtersIn(source.filters);
  const nameField = fieldWithRole(source, 'isPrimaryName');
  const needsSearch = nameField && declared.every(({ hidden, fieldId }) => hidden && fieldId !== nameField.id);
  const needsStateFilter = source.isContent && !declared.some(({ fieldId }) => fieldId === 'workflowState');
  const members: FilterGroup['members'] = [source.filters];
  if (needsSearch) members.unshift(filterOn(nameField.id, 'like'));
  if (needsStateFilter) members.push(filterOn('workflowState', 'equal'));
  return {
    ...definition,
    sources: [{ ...source, filters: { isOr: false, members } }, ...others],
    actions: [...definition.actions, { id: 'lumMove', type: 'move' }, { id: 'lumRestore', type: 'restore' }],
  };
}
