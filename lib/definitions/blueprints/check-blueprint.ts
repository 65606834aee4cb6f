// What is wrong with a blueprint in itself. What depends on the portal is checked as it is saved.
import { type Message, message } from '@/lib/base/language';
import { takesValue, wholeMatch } from '@/lib/definitions/rules';
import { holdsPlacesOpenEnded, isRegistrationTime, isWebhookUrl } from './answer-settings';
import {
  type Blueprint,
  type BlueprintField,
  type Condition,
  type FormBlueprint,
  MAX_FIELDS,
  type TypeBlueprint,
} from './blueprint';
import { DATA_TYPE_TRAITS, type DataTypeTraits, filterOf, traitsOf } from './data-types';
import { allFieldsOf, fieldsOf, isReservedFieldId, type PlacedField, wordsIn } from './fields-of';

/** Its key is a path in the blueprint, such as `fields.2.maxLength`. */
type Problem = [string, Message];

/** How many lists and groups may be inside each other. */
const MAX_DEPTH = 4;

const PAGE_ADDRESS = /^(\/(?![/\\])|https?:\/\/)\P{Cc}*$/iu;

const when = (isWrong: unknown, place: string, problem: Message): Problem[] => (isWrong ? [[place, problem]] : []);

function isPattern(pattern: string): boolean {
  try {
    wholeMatch(pattern);
    return true;
  } catch {
    return false;
  }
}

function ruleProblems({ field, place }: PlacedField): Problem[] {
  const { minLength = 0, maxLength = Infinity, minimumValue = -Infinity, maximumValue = Infinity, pattern } = field;
  const { isNumeric, isFormatted, namesItem, holdsFiles } = traitsOf(field);
  const unsuited = (key: keyof BlueprintField, suits: unknown): Problem[] =>
    when(!suits && field[key] !== undefined, `${place}.${key}`, message('rule_does_not_suit'));
  return [
    ...when(minLength > maxLength, `${place}.minLength`, message('minimum_above_maximum')),
    ...when(minimumValue > maximumValue, `${place}.minimumValue`, message('minimum_above_maximum')),
    ...when(pattern && !isFormatted && !isPattern(pattern), `${place}.pattern`, message('not_a_pattern')),
    ...unsuited('minimumValue', isNumeric),
    ...unsuited('maximumValue', isNumeric),
    ...unsuited('foreignServiceId', namesItem),
    ...unsuited('maxSize', holdsFiles),
  ];
}

function optionProblems({ field, place }: PlacedField): Problem[] {
  const values = (field.options ?? []).map(({ value }) => value);
  if (values.length > 0 && !traitsOf(field).isChosen) return [[`${place}.options`, message('rule_does_not_suit')]];
  return values.flatMap((value, index) => {
    const at = `${place}.options.${index}.value`;
    return [
      ...when(values.indexOf(value) < index, at, message('given_twice', { name: value })),
      // Several choices travel with commas between them, and a form's values are trimmed.
      ...when(/[,\p{Cc}]/u.test(value) || value !== value.trim(), at, message('not_an_option_value')),
    ];
  });
}

function memberProblems({ field, place, depth }: PlacedField): Problem[] {
  const { memberCount, standsAlone } = traitsOf(field);
  const count = field.members?.length ?? 0;
  const at = `${place}.members`;
  return [
    ...when(standsAlone && depth > 0, `${place}.dataType`, message('blocks_inside_field')),
    ...when(!memberCount && count > 0, at, message('rule_does_not_suit')),
    ...when(memberCount && count === 0, at, message('field_needs_members')),
    ...when(memberCount === 'one' && count > 1, at, message('too_many_entries', { max: 1 })),
    ...when(memberCount && depth >= MAX_DEPTH, at, message('fields_too_deep', { max: MAX_DEPTH })),
    ...when(depth > 0 && field.defaultValue, `${place}.defaultValue`, message('rule_does_not_suit')),
  ];
}

function fieldProblems(blueprint: Blueprint, all: PlacedField[]): Problem[] {
  const paths = all.map(({ path }) => path.toLowerCase());
  const offered = Object.entries(DATA_TYPE_TRAITS).filter(([, { isAsked }]) => isAsked ?? blueprint.kind !== 'form');
  const dataTypes = offered.map(([name]) => name);
  // The block editor fills the screen, so a form has room for one.
  const firstBlocks = all.find(({ field }) => traitsOf(field).standsAlone);
  return all.flatMap((placed, index) => {
    const { field, place, path, depth } = placed;
    if (!offered.some(([, traits]) => traits === traitsOf(field))) {
      return [[`${place}.dataType`, message('not_an_option', { options: dataTypes.join(', ') })] satisfies Problem];
    }
    const isReserved = depth === 0 ? isReservedFieldId(field.id) : field.id in Object.prototype;
    return [
      ...when(isReserved, `${place}.id`, message('field_id_reserved', { id: field.id })),
      ...when(paths.indexOf(path.toLowerCase()) < index, `${place}.id`, message('given_twice', { name: field.id })),
      ...when(depth === 0 && !wordsIn(field.label), `${place}.label`, message('required')),
      ...when(traitsOf(field).standsAlone && placed !== firstBlocks, `${place}.dataType`, message('blocks_twice')),
      ...ruleProblems(placed),
      ...optionProblems(placed),
      ...memberProblems(placed),
    ];
  });
}

/** For a setting that names one of these fields. */
function namingProblems(
  fields: BlueprintField[],
  place: string,
  id: string | undefined,
  suits: (field: BlueprintField) => unknown = () => true,
  problem: Message = message('field_does_not_suit'),
): Problem[] {
  if (id === undefined) return [];
  const field = fields.find((each) => each.id === id);
  return field ? when(!suits(field), place, problem) : [[place, message('no_such_field', { id })]];
}

function typeProblems(type: TypeBlueprint): Problem[] {
  const { fields } = type;
  const plays =
    (...roles: DataTypeTraits['role'][]) =>
    (field: BlueprintField): boolean =>
      roles.includes(traitsOf(field).role) && !field.options?.length;
  const listProblems = (key: 'filterFieldIds' | 'listedFieldIds', suits?: typeof filterOf): Problem[] =>
    type[key].flatMap((id, index) => [
      ...namingProblems(fields, `${key}.${index}`, id, suits),
      ...when(type[key].indexOf(id) < index, `${key}.${index}`, message('given_twice', { name: id })),
    ]);
  return [
    ...when(!wordsIn(type.itemName), 'itemName', message('required')),
    ...namingProblems(fields, 'titleFieldId', type.titleFieldId, plays('title'), message('title_is_no_text')),
    ...namingProblems(fields, 'summaryFieldId', type.summaryFieldId, plays('title', 'summary')),
    ...namingProblems(fields, 'imageFieldId', type.imageFieldId, plays('picture')),
    ...namingProblems(fields, 'order.fieldId', type.order?.fieldId, (field) => traitsOf(field).isOrdered),
    ...listProblems('filterFieldIds', filterOf),
    ...listProblems('listedFieldIds'),
  ];
}

function valueProblems(place: string, condition: Condition | undefined): Problem[] {
  const lacksValue = condition && takesValue(condition.operator) && !condition.value?.trim();
  return when(lacksValue, `${place}.value`, message('required'));
}

function conditionProblems(form: FormBlueprint): Problem[] {
  const fields = fieldsOf(form);
  const earlier: BlueprintField[] = [];
  const problems: Problem[] = [];
  function check(place: string, conditions: Condition[] = []): void {
    for (const [index, condition] of conditions.entries()) {
      const at = `${place}.shownIf.${index}`;
      const isEarlier = (field: BlueprintField): boolean => earlier.includes(field);
      problems.push(
        ...namingProblems(
          fields,
          `${at}.fieldId`,
          condition.fieldId,
          isEarlier,
          message('condition_on_later_question'),
        ),
        ...valueProblems(at, condition),
      );
    }
  }
  for (const [stepIndex, { sections }] of form.steps.entries()) {
    for (const [sectionIndex, section] of sections.entries()) {
      const place = `steps.${stepIndex}.sections.${sectionIndex}`;
      check(place, section.shownIf);
      for (const [index, field] of section.fields.entries()) {
        check(`${place}.fields.${index}`, field.shownIf);
        earlier.push(field);
      }
    }
  }
  return problems;
}

function formProblems(form: FormBlueprint): Problem[] {
  const fields = fieldsOf(form);
  const { registration, afterSending } = form;
  const { opensAt, closesAt } = registration ?? {};
  const { href, webhookUrl } = afterSending ?? {};
  const isEmail = (field: BlueprintField): boolean => traitsOf(field) === DATA_TYPE_TRAITS.email;
  return [
    ...conditionProblems(form),
    ...when(opensAt && !isRegistrationTime(opensAt), 'registration.opensAt', message('not_a_day_or_time')),
    ...when(closesAt && !isRegistrationTime(closesAt), 'registration.closesAt', message('not_a_day_or_time')),
    // A day closes at its end.
    ...when(
      opensAt && closesAt && opensAt.slice(0, closesAt.length) > closesAt,
      'registration.closesAt',
      message('closes_before_opening'),
    ),
    ...when(form.keepDays && holdsPlacesOpenEnded(registration), 'keepDays', message('keep_days_need_closing')),
    ...when(href && !PAGE_ADDRESS.test(href), 'afterSending.href', message('not_a_page_address')),
    ...when(webhookUrl && !isWebhookUrl(webhookUrl), 'afterSending.webhookUrl', message('not_a_url')),
    ...allFieldsOf(form).flatMap(({ field, place, depth }) =>
      when(depth > 0 && traitsOf(field).holdsFiles, `${place}.dataType`, message('upload_inside_question')),
    ),
    ...namingProblems(fields, 'registration.personFieldId', registration?.personFieldId),
    ...namingProblems(fields, 'afterSending.receipt.emailFieldId', afterSending?.receipt?.emailFieldId, isEmail),
    ...(afterSending?.notices ?? []).flatMap((notice, index) => [
      ...namingProblems(fields, `afterSending.notices.${index}.when.fieldId`, notice.when?.fieldId),
      ...valueProblems(`afterSending.notices.${index}.when`, notice.when),
    ]),
  ];
}

/** By their paths in the blueprint. It is empty for one that can be written. */
export function checkBlueprint(blueprint: Blueprint): Record<string, Message> {
  const all = allFieldsOf(blueprint);
  if (all.length > MAX_FIELDS) {
    const problem = message('too_many_fields', { count: all.length, max: MAX_FIELDS });
    return { [blueprint.kind === 'form' ? 'steps' : 'fields']: problem };
  }
  const problems = fieldProblems(blueprint, all);
  if (blueprint.kind !== 'addition') problems.push(...when(!wordsIn(blueprint.name), 'name', message('required')));
  if (blueprint.kind === 'type') problems.push(...typeProblems(blueprint));
  if (blueprint.kind === 'form') problems.push(...formProblems(blueprint));
  return Object.fromEntries(problems);
}
