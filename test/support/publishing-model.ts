// What docs/publishing.md promises, with people in place of groups and a counter in place of the clock. It shares no code
// with the portal.

export const EVERYONE = ['guest', 'clerk', 'director'];

const includesAll = (readers, others) => others.every((reader) => readers.includes(reader));

/** A version has a `word`, perhaps a `file`, its `readers`, and the tick at which it `starts`. */
class Translation {
  versions = [];
  published;
  scheduled;

  get latest() {
    return this.versions.at(-1);
  }

  /** The latest version's readers, without those who still wait for it. */
  settledReaders(instead = this.latest) {
    const { readers } = this.published ?? instead;
    return includesAll(this.latest.readers, readers) ? readers : this.latest.readers;
  }
}

export class PublishingModel {
  now = 0;
  /** Each has `translations` by locale, and `isTrashed`. */
  items = [];

  addItem() {
    const item = { translations: {}, isTrashed: false };
    this.items.push(item);
    return item;
  }

  #live({ published }) {
    return published && published.starts <= this.now ? published : undefined;
  }

  #inUse(item, pointers = ['latest', 'published', 'scheduled']) {
    return Object.values(item.translations).flatMap((each) => pointers.flatMap((pointer) => each[pointer] ?? []));
  }

  /** What the next version is, unless its author changes something. */
  #basis(item, locale) {
    const original = item.translations.en_US;
    if (item.translations[locale]) return item.translations[locale].latest;
    return original ? { ...original.latest, readers: original.settledReaders() } : { readers: EVERYONE, starts: 0 };
  }

  #narrows(item, locale, readers) {
    return readers !== undefined && !includesAll(readers, this.#basis(item, locale).readers);
  }

  needsPublisher(item, locale, readers) {
    const forVisitors = this.#inUse(item, ['published', 'scheduled']);
    return this.#narrows(item, locale, readers) && forVisitors.some((each) => !includesAll(readers, each.readers));
  }

  save(item, locale, changes, publishes) {
    const version = { ...this.#basis(item, locale), ...changes };
    if (this.#narrows(item, locale, changes.readers)) {
      for (const each of this.#inUse(item)) {
        each.readers = each.readers.filter((reader) => version.readers.includes(reader));
      }
    }
    item.translations[locale] ??= new Translation();
    this.#append(item.translations[locale], version, publishes);
  }

  #append(translation, version, publishes) {
    translation.versions.push(version);
    if (!publishes) return;
    const waitsBeside = version.starts > this.now && this.#live(translation);
    translation.scheduled = waitsBeside ? version : undefined;
    if (!waitsBeside) translation.published = version;
  }

  restore(item, locale, number, publishes) {
    const translation = item.translations[locale];
    const old = translation.versions[number - 1];
    const { starts } = translation.latest;
    this.#append(translation, { ...old, starts, readers: translation.settledReaders(old) }, publishes);
  }

  withdraw(item, locale) {
    this.save(item, locale, {});
    item.translations[locale].published = undefined;
    item.translations[locale].scheduled = undefined;
  }

  setReaders(item, readers) {
    for (const version of this.#inUse(item)) version.readers = readers;
  }

  tick() {
    this.now += 1;
    for (const translation of this.items.flatMap(({ translations }) => Object.values(translations))) {
      if (translation.scheduled?.starts <= this.now) {
        translation.published = translation.scheduled;
        translation.scheduled = undefined;
      }
    }
  }

  /** The versions that a person gets. */
  seenBy(person, locales, items = this.items) {
    return items
      .filter(({ isTrashed }) => !isTrashed)
      .flatMap(({ translations }) => locales.flatMap((locale) => translations[locale] ?? []))
      .flatMap((translation) => this.#live(translation) ?? [])
      .filter(({ readers }) => readers.includes(person));
  }
}
