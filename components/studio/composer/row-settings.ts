// The properties with which an interface instance overrides its source, as far as a form can show them.

export const MAX_ROWS = 'default.doui_maxRows';
export const ORDER = 'default.doui_orderBy';
export const FILTERS = 'default.doui_filters';

const NOW = 'lum_currentDateTime';
/** Conditions that stand for a comparison with the present. */
const RELATIVE: Record<string, string> = { isPast: 'lessThan', isFuture: 'greaterThanOrEqual' };

export interface Condition {
  fieldId: string;
  operator: string;
  value: string;
}

export const needsValue = ({ operator }: Condition): boolean => !operator.startsWith('is');

/** Undefined for XML that is broken. The part's own element may be left out. */
function parseElement(name: string, xml: string): Element | undefined {
  const whole = xml.includes(`<${name}`) ? xml : `<${name}>${xml}</${name}>`;
  const root = new DOMParser().parseFromString(whole, 'text/xml').documentElement;
  return root.tagName === name && !root.querySelector('parsererror') ? root : undefined;
}

function createElement(name: string, attributes: Record<string, string>, children: Element[] = []): Element {
  const element = new Document().createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/** As `field ascending` or `field descending`. Undefined where it says more than that. */
export function readOrder(xml = ''): string | undefined {
  const fields = parseElement('orderBy', xml)?.children;
  if (!fields || fields.length > 1) return undefined;
  const [field] = fields;
  if (!field) return '';
  const isDescending = field.getAttribute('direction')?.startsWith('desc');
  return `${field.id} ${isDescending ? 'descending' : 'ascending'}`;
}

export function writeOrder(order: string): string[] | null {
  const [id = '', direction = ''] = order.split(' ');
  return id ? [createElement('field', { id, direction }).outerHTML] : null;
}

/** Undefined where they do more than add fixed conditions to the interface's own. */
export function readConditions(xml = ''): Condition[] | undefined {
  if (!xml.trim()) return [];
  const root = parseElement('filters', xml);
  if (root?.getAttribute('inherit') !== 'all' || root.getAttribute('concatenationType') === 'or') return undefined;
  const conditions = [...root.children].map((filter): Condition | undefined => {
    const operator = filter.getAttribute('operator') ?? 'equal';
    const value = filter.getAttribute('value');
    const relative = value === NOW && Object.keys(RELATIVE).find((name) => RELATIVE[name] === operator);
    const condition = {
      fieldId: filter.getAttribute('fieldId') ?? filter.id,
      operator: relative || operator,
      value: value ?? '',
    };
    return filter.tagName === 'filter' && (value !== null || !needsValue(condition)) ? condition : undefined;
  });
  return conditions.every((condition) => condition !== undefined) ? conditions : undefined;
}

export function writeConditions(conditions: Condition[]): string[] | null {
  const filters = conditions.map((condition, index) => {
    const { fieldId, operator, value } = condition;
    const relative = RELATIVE[operator];
    const compared = relative ? { value: NOW } : needsValue(condition) && { value };
    return createElement('filter', {
      id: `condition${index + 1}`,
      fieldId,
      operator: relative ?? operator,
      ...compared,
    });
  });
  return filters.length > 0 ? [createElement('filters', { inherit: 'all' }, filters).outerHTML] : null;
}
