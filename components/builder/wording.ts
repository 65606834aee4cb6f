// Puts the parts of a blueprint into words, for problems, conflicts and what a change takes with it.
import { type Translate, translator } from '@/lib/base/language';
import { allFieldsOf, type Blueprint, type Words, wordsIn } from '@/lib/definitions/blueprints';
import type { Loss } from './model/dependents';
import { sectionsOf } from './model/outline';

// prettier-ignore
function partNames(t: Translate): Record<string, string> {
  return {
    name: t('Name'), itemName: t('One of them is called'), icon: t('Icon'), layout: t('Layout'), order: t('Order'),
    titleFieldId: t('Title'), summaryFieldId: t('Summary'), imageFieldId: t('Picture'), filterFieldIds: t('Filters'),
    listedFieldIds: t('Also shown in the list'), label: t('Label'), help: t('Help text'), dataType: t('Kind'),
    input: t('Shown as'), required: t('Required'), options: t('Options'), shownIf: t('Show only if'),
    minLength: t('Rules'), maxLength: t('Rules'), minimumValue: t('Rules'), maximumValue: t('Rules'),
    pattern: t('Rules'), defaultValue: t('Rules'), maxSize: t('Rules'), extensions: t('Rules'),
    foreignServiceId: t('Chosen from'), title: t('Heading'), text: t('Introduction'),
    submitLabel: t('Text of the button'), opensAt: t('Opens'), closesAt: t('Closes'), capacity: t('Number of places'),
    hasWaitingList: t('Keep a waiting list'), personFieldId: t('One entry for each'), message: t('Message'),
    href: t('Page'), receipt: t('Receipt'), notices: t('Notices to staff'), webhookUrl: t('Webhook'),
    maxPerAddress: t('Spam'), keepDays: t('Deleting old answers'), channelId: t('Section'),
  };
}

/** Such as `Price: Help text`, for the name `fields.price.help`. */
export function describePlace(t: Translate, name: string, blueprint: Blueprint, locale: string): string {
  const parts = blueprint.kind === 'form' ? { steps: blueprint.steps, sections: sectionsOf(blueprint) } : {};
  const owners = [
    ...Object.entries(parts).flatMap(([key, list]: [string, { id: string; title?: Words }[]]) =>
      list.map(({ id, title }) => ({ path: `${key}.${id}`, label: wordsIn(title, locale) })),
    ),
    ...allFieldsOf(blueprint).map(({ path, field }) => ({
      path: `fields.${path.replaceAll('.', '.members.')}`,
      label: wordsIn(field.label, locale),
    })),
  ].filter(({ path }) => `${name}.`.startsWith(`${path}.`));
  const names = partNames(t);
  if (blueprint.kind === 'type') names.name = t('Together they are called');
  const keys = name.slice(owners.at(-1)?.path.length ?? 0).split('.');
  const part = keys.find((key) => Object.hasOwn(names, key));
  return [...owners.map(({ label }) => label), part && names[part]].filter(Boolean).join(' › ');
}

/** Any part of a blueprint, as far as a person can tell it from another. */
export function describeValue(t: Translate, value: unknown, locale: string): string {
  if (value === undefined || value === null) return t('Removed');
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  const { label, title } = value as { label?: Words; title?: Words };
  const parts: unknown[] = Object.values(value).filter((each) => each !== undefined);
  return wordsIn(label ?? title, locale) || parts.map((each) => describeValue(t, each, locale)).join(', ');
}

export function describeLoss(t: Translate, loss: Loss, locale: string): string {
  switch (loss.of) {
    case 'condition':
      return t('"{0}" no longer depends on it.', wordsIn(loss.label, locale) || t('Untitled'));
    case 'notice':
      return t('The notice to {0} depended on it, and is removed.', loss.to.join(', '));
    case 'receipt':
      return t('The receipt went to that address, and is switched off.');
    case 'person':
      return t('People are no longer limited to one entry each.');
    case 'title':
      return t(
        'Every item needs a title, which is a short text. Choose another field as the title first, under Display.',
      );
    case 'summary':
      return t('Items have no summary now.');
    case 'picture':
      return t('Items have no picture in lists now.');
    case 'order':
      return t('The list now shows the newest first.');
    case 'filter':
      return t('Its filter is removed.');
  }
}

/** A text of the admin in each of the website's languages, for what a new type or form starts with. */
export function wordsOfAll(locales: string[], say: (t: Translate) => string): Words {
  return Object.fromEntries(locales.map((locale) => [locale, say(translator(locale))]));
}
