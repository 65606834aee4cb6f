import { isTrue } from '@/lib/definitions/catalog';
import type { Check, Comparison, Rule } from '@/lib/definitions/rules';
import { DataControl, ValidatorControl } from './control';

/** With the key of its message, and the limit that the message names. */
type CheckWithMessage = [check: Check, key: string, limit?: string];

const BOUND_KEYS = {
  length: { min: 'STR_TOO_SHORT', max: 'STR_TOO_LONG' },
  range: { min: 'STR_TOO_SMALL', max: 'STR_TOO_LARGE' },
};

function bounds(kind: 'length' | 'range', limits: { min?: string; max?: string }): CheckWithMessage[] {
  return (['min', 'max'] as const)
    .filter((end) => limits[end])
    .map((end) => [{ kind, [end]: Number(limits[end]) }, BOUND_KEYS[kind][end], limits[end]]);
}

const COMPARISONS: Comparison[] = [
  'equal',
  'notEqual',
  'lessThan',
  'lessThanOrEqual',
  'greaterThan',
  'greaterThanOrEqual',
];

/** Every built-in validator. It checks the control that it names, or else the one that it is in. */
export class Validator extends ValidatorControl {
  rules(): Rule[] {
    const { controlToValidateId, errorMessage } = this.attributes;
    const enclosing = this.parent instanceof DataControl ? this.parent.name : undefined;
    const input = controlToValidateId ? this.inputNamed(controlToValidateId) : enclosing;
    if (!input) return [];
    return this.checks().map(([check, key, limit = '']) => ({
      ...check,
      input,
      message: this.context.localize(errorMessage ?? key).replace('{0}', limit),
    }));
  }

  private inputNamed(id: string | undefined): string | undefined {
    return this.context.controls.find(
      (control): control is DataControl => control instanceof DataControl && control.definition.id === id,
    )?.name;
  }

  private checks(): CheckWithMessage[] {
    const { attributes } = this;
    switch (this.definition.type) {
      case 'lum_requiredValueValidator':
        return [[{ kind: 'required' }, 'STR_REQUIRED']];
      case 'lum_emailValidator':
        return [[{ kind: 'email' }, 'STR_NOT_EMAIL']];
      case 'lum_regularExpressionValidator': {
        const pattern = attributes.pattern ?? attributes.regularExpression ?? '.*';
        return [[{ kind: 'pattern', pattern }, 'STR_WRONG_FORMAT']];
      }
      case 'lum_lengthValidator':
        return bounds('length', { min: attributes.minLength, max: attributes.maxLength });
      case 'lum_integerDataTypeValidator': {
        const check: CheckWithMessage = isTrue(attributes.allowDecimals)
          ? [{ kind: 'number' }, 'STR_NOT_NUMBER']
          : [{ kind: 'integer' }, 'STR_NOT_INTEGER'];
        return [check, ...bounds('range', { min: attributes.minimumValue, max: attributes.maximumValue })];
      }
      default: {
        const other = this.inputNamed(attributes.controlToCompareId);
        const operator =
          COMPARISONS.find((comparison) => comparison.toLowerCase() === attributes.operator?.toLowerCase()) ??
          'greaterThanOrEqual';
        return other ? [[{ kind: 'compare', operator, other }, 'STR_DATES_OUT_OF_ORDER']] : [];
      }
    }
  }
}
