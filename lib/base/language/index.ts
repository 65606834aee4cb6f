// The languages of the admin. The browser runs this too, so it must run without Node.
export { acceptedLocale } from './accepted-locale';
export { chooseLanguage, LANGUAGE_COOKIE } from './choose-language';
export { containsText, foldText, STROKED_LETTERS } from './fold-text';
export { labelOfKey } from './for-screens';
export { formatMessage, inEachLanguage } from './format-message';
export { formatSize } from './format-size';
export { LANGUAGE_FILES } from './language-files';
export { languageName } from './language-name';
export { languageTag } from './language-tag';
export { localeName } from './locale-name';
export { memoize } from './memoize';
export {
  ALL_CODES,
  englishOnly,
  joined,
  message,
  plainText,
  type Message,
  type MessageCode,
  type MessageParameters,
} from './message';
export { normalizeText } from './normalize-text';
export { translator, type Translate } from './translator';
