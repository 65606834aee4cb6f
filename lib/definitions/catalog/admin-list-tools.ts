import { fieldWithRole } from './read-field';
import { filtersIn } from './read-query';
import type { FilterDefinition, InterfaceDefinition } from './types';

function filterOn(fieldId: string, operator: FilterDefinition['operator']): FilterDefinition {
  return { id: fieldId, fieldId, operator, parameter: fieldId, hidden: false, required: false, showItems: true };
}

/** What every admin list of the portal's own rows has, whatever it declares: a search, the state, bulk steps and undo. */
export function withListTools(definition: InterfaceDefinition): InterfaceDefinition {
  const [source, ...others] = definition.sources;
  if (definition.kind !== 'adminList' || source?.storage !== 'portal') return definition;
  const declared = filtersIn(source.filters);
  const name = fieldWithRole(source, 'isPrimaryName');
  const search =
    name && declared.every(({ hidden, fieldId }) => hidden && fieldId !== name.id) ? [filterOn(name.id, 'like')] : [];
  const hasState = source.isContent && !declared.some(({ fieldId }) => fieldId === 'workflowState');
  const members = [...search, source.filters, ...(hasState ? [filterOn('workflowState', 'equal')] : [])];
  return {
    ...definition,
    sources: [{ ...source, filters: { isOr: false, members } }, ...others],
    actions: [...definition.actions, { id: 'lumMove', type: 'move' }, { id: 'lumRestore', type: 'restore' }],
  };
}
