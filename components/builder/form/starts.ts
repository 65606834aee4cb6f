// What a new form starts with, in each of the website's languages.
import type { Translate } from '@/lib/base/language';
import { type BlueprintField, type FormBlueprint, type Words, wordsIn } from '@/lib/definitions/blueprints';
import type { Receipt } from '../model/outline';
import { wordsOfAll } from '../wording';

export type StartId = 'empty' | 'contact' | 'registration';

const MAX_SUBJECT_LENGTH = 200;

export function formStarts(t: Translate): { id: StartId; name: string; hint: string }[] {
  return [
    { id: 'empty', name: t('An empty form'), hint: t('You add all the questions') },
    { id: 'contact', name: t('A contact form'), hint: t('Name, email address and message') },
    { id: 'registration', name: t('A registration'), hint: t('Name and email address, one entry each, and a receipt') },
  ];
}

export function newReceipt(emailFieldId: string, name: Words, locales: string[]): Receipt {
  const subjects = locales.map((locale): [string, string] => [
    locale,
    wordsIn(name, locale).slice(0, MAX_SUBJECT_LENGTH).toWellFormed(),
  ]);
  const text = wordsOfAll(locales, (t) => t('Thank you. We have received your answers.'));
  return { emailFieldId, subject: Object.fromEntries(subjects), text };
}

export function newForm(startId: StartId, name: Words, locales: string[]): FormBlueprint {
  function question(id: string, dataType: string, say: (t: Translate) => string): BlueprintField {
    return { id, dataType, label: wordsOfAll(locales, say), required: true };
  }
  function asking(fields: BlueprintField[]): FormBlueprint {
    return { kind: 'form', name, steps: [{ id: 'step', sections: [{ id: 'section', fields }] }] };
  }
  const person = [question('name', 'string', (t) => t('Name')), question('email', 'email', (t) => t('Email address'))];
  if (startId === 'empty') return asking([]);
  if (startId === 'contact') return asking([...person, question('message', 'text', (t) => t('Message'))]);
  return {
    ...asking(person),
    submitLabel: wordsOfAll(locales, (t) => t('Register')),
    registration: { personFieldId: 'email' },
    afterSending: { receipt: newReceipt('email', name, locales) },
  };
}
