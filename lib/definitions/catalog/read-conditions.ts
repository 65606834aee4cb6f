import type { XmlElement } from '@/lib/base/xml';
import { type Condition, CONDITION_OPERATORS, takesValue } from '@/lib/definitions/rules';
import type { Report } from './report';

/** Of elements such as `<shownIf fieldId="diet" operator="equal" value="other"/>`. Without an operator, it is `equal`. */
export function readConditions(report: Report, elements: XmlElement[]): Condition[] {
  return elements.flatMap((element) => {
    const { operator: written = 'equal', value } = element.attributes;
    const fieldId = report.required(element, 'fieldId');
    const operator = report.oneOf(element, 'operator', written, CONDITION_OPERATORS);
    if (!operator) return [];
    if (!takesValue(operator)) return { fieldId, operator };
    report.required(element, 'value');
    return { fieldId, operator, value };
  });
}
