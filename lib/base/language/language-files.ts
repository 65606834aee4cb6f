import english from './languages/en_US.json';
import portuguese from './languages/pt_BR.json';

/** What a file in `languages/` holds. Whatever it lacks is shown in English. */
interface LanguageFile {
  name: string;
  /** ICU messages, by code. */
  messages?: Record<string, string>;
  /** The admin's texts, by their English. */
  texts?: Record<string, string>;
}

export const ENGLISH = 'en_US';

export const LANGUAGE_FILES: Record<string, LanguageFile> = { en_US: english, pt_BR: portuguese };
