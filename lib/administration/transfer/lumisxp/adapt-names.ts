// LumisXP shows a name such as STR_PORTAL_PUBLISHERS_GROUP_NAME in the reader's language. Here a name is text.
import { message } from '@/lib/base/language';
import { localize } from '@/lib/definitions/catalog';
import { type Element, lineageOf, ofKind } from '../bundle/elements';
import { type Adapting, allElements, placeOf } from './adapting';

const KEY = /^STR_[A-Z\d]\w*$/;

/** `STR_PORTAL_CHIEF_EDITORS_GROUP_NAME` becomes "Chief editors". */
function wordsOf(key: string): string {
  const words = key.replace(/^STR_(PORTAL_(?=.))?/, '').replace(/(?<=.)(_GROUP)?_NAME$/, '');
  return words.charAt(0) + words.slice(1).toLowerCase().replaceAll('_', ' ');
}

function textOf(adapting: Adapting, element: Element, locale: string): string {
  const { catalog, plan } = adapting;
  const key = element.name;
  const own = element.kind === 'serviceInstance' ? catalog.services.get(element.serviceId) : undefined;
  const folders = [...(own ? [own] : []), catalog, ...catalog.themes.values(), ...catalog.services.values()];
  const text = folders.map(({ strings }) => localize(key, locale, strings)).find((each) => each && each !== key);
  if (text) return text.slice(0, 255);
  const name = wordsOf(key);
  plan.note(message('import_key_unknown', { place: placeOf(adapting, element.id), key, name }));
  return name;
}

export function adaptNames(adapting: Adapting): void {
  const { incoming } = adapting;
  const all = allElements(adapting);
  const websites = ofKind(all.values(), 'website');
  for (const element of [...incoming.values()].filter(({ name }) => KEY.test(name))) {
    const aboveIds = lineageOf(all, element.id);
    const locale = websites.find(({ rootChannelId }) => aboveIds.includes(rootChannelId))?.locales[0] ?? 'en_US';
    incoming.set(element.id, { ...element, name: textOf(adapting, element, locale) });
  }
}
