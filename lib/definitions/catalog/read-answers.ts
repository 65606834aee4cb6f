import { z } from 'zod';
import type { XmlElement } from '@/lib/base/xml';
import { holdsPlacesOpenEnded, isRegistrationTime, isWebhookUrl, keepDaysSchema } from '@/lib/definitions/blueprints';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { Condition } from '@/lib/definitions/rules';
import { readConditions } from './read-conditions';
import { isTrue, type Report } from './report';

interface RegistrationDefinition {
  /** ISO days or times. Without an offset, in the website's zone. */
  opensAt?: string;
  closesAt?: string;
  capacity?: number;
  hasWaitingList: boolean;
  /** With it, each person has one entry. */
  personFieldId?: string;
}

/** What a form does with its answers. */
export interface AnswersDefinition {
  /** The source whose rows they are. */
  sourceId: string;
  registration?: RegistrationDefinition;
  receipt?: { emailFieldId: string; subject?: string; text?: string };
  notices: { to: string[]; conditions: Condition[] }[];
  webhookUrl?: string;
  /** They are deleted after so many days. */
  keepDays?: number;
}

/** As much of a source as is read here. */
interface Table {
  id: string;
  storage: string;
  isContent: boolean;
  allFields: FieldDefinition[];
}

export function readAnswers(
  report: Report,
  element: XmlElement | undefined,
  sources: Table[],
): AnswersDefinition | undefined {
  if (!element) return undefined;
  const { sourceId = sources[0]?.id } = element.attributes;
  const source = sources.find(({ id }) => id === sourceId);
  if (source?.storage !== 'portal' || source.isContent) {
    return report.error(element, '<answers> needs a source of the type "table" that the portal stores.');
  }
  const registration = element.first('registration');
  const receipt = element.first('receipt');
  const webhook = element.first('webhook');
  const answers = {
    sourceId: source.id,
    registration: registration && readRegistration(report, registration, source),
    receipt: receipt && readReceipt(report, receipt, source),
    notices: element.all('notice').map((notice) => readNotice(report, notice, source)),
    keepDays: readKeepDays(report, element),
    webhookUrl: webhook && readWebhookUrl(report, webhook),
  };
  if (answers.keepDays && holdsPlacesOpenEnded(answers.registration)) {
    report.error(
      element,
      'keepDays needs a closesAt beside the capacity, or a deleted answer would give its place away.',
    );
  }
  return answers;
}

function findField(report: Report, element: XmlElement, id: string, { allFields }: Table): FieldDefinition | undefined {
  const ids = allFields.map((field) => field.id);
  const found = report.oneOf(element, 'field', id, ids);
  return allFields.find((field) => field.id === found);
}

function readKeepDays(report: Report, element: XmlElement): number | undefined {
  const { keepDays } = element.attributes;
  if (keepDays === undefined) return undefined;
  const { data } = keepDaysSchema.safeParse(Number(keepDays));
  return data ?? report.error(element, `keepDays must be a whole number from 1 to ${keepDaysSchema.maxValue}.`);
}

function readTime(report: Report, element: XmlElement, name: string): string | undefined {
  const text = element.attributes[name];
  if (!text) return undefined;
  if (isRegistrationTime(text)) return text;
  return report.error(element, `${name} must be a day or a time, such as 2030-01-31 or 2030-01-31T09:00.`);
}

function readRegistration(report: Report, element: XmlElement, source: Table): RegistrationDefinition {
  const { capacity, hasWaitingList, personFieldId } = element.attributes;
  if (capacity !== undefined && !/^[1-9]\d*$/.test(capacity)) {
    report.error(element, 'capacity must be a whole number above 0.');
  }
  return {
    opensAt: readTime(report, element, 'opensAt'),
    closesAt: readTime(report, element, 'closesAt'),
    capacity: capacity === undefined ? undefined : Number(capacity),
    hasWaitingList: isTrue(hasWaitingList),
    personFieldId: personFieldId && findField(report, element, personFieldId, source)?.id,
  };
}

function readReceipt(report: Report, element: XmlElement, source: Table): AnswersDefinition['receipt'] {
  const field = findField(report, element, report.required(element, 'emailFieldId'), source);
  if (!field) return undefined;
  if (field.type.control !== 'lum_inputEmail') {
    return report.error(element, `A receipt goes to a field of the type "email", and "${field.id}" is none.`);
  }
  return { emailFieldId: field.id, subject: element.attributes.subject, text: element.attributes.text };
}

function readNotice(report: Report, element: XmlElement, source: Table): AnswersDefinition['notices'][number] {
  const to = report
    .required(element, 'to')
    .split(/[\s,]+/)
    .filter(Boolean);
  const wrong = to.find((address) => !z.email().safeParse(address).success);
  if (wrong) report.error(element, `"${wrong}" is not a mail address.`);
  const conditions = readConditions(report, element.all('when')).map((condition) => ({
    ...condition,
    fieldId: findField(report, element, condition.fieldId, source)?.id ?? '',
  }));
  return { to, conditions };
}

function readWebhookUrl(report: Report, element: XmlElement): string | undefined {
  const url = report.required(element, 'url');
  return isWebhookUrl(url) ? url : report.error(element, 'url must begin with https:// or http://, and name no user.');
}
