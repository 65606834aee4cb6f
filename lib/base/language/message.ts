import english from './languages/en_US.json';

/** The name of an ICU message in the language files. */
export type MessageCode = keyof typeof english.messages;

/** The codes of what only an operator or a developer reads. */
const ENGLISH_ONLY_CODES = [
  'command_failed',
  'invalid_definition',
  'invalid_setting',
  'invalid_style',
  'server_failed',
] as const;

type EnglishOnlyCode = (typeof ENGLISH_ONLY_CODES)[number];

export const ALL_CODES: string[] = [...Object.keys(english.messages), ...ENGLISH_ONLY_CODES, 'plain_text'].sort();

/** Something to tell a person, before their language is known. It is plain JSON, so it can be stored and sent. */
export type Message = {
  code: MessageCode | EnglishOnlyCode | 'plain_text';
  parameters: MessageParameters;
};

type Joined = { items: (string | Message)[]; separator: string };

/** A string is shown as it is, and never read as a pattern. */
export type MessageParameters = { [name: string]: string | number | Message | Joined };

export function message(code: MessageCode, parameters: MessageParameters = {}): Message {
  return { code, parameters };
}

/** For the command line, the server's settings and reports on the code in a file, which no language translates. */
export function englishOnly(code: EnglishOnlyCode, text: string): Message {
  return { code, parameters: { text } };
}

/** Words that are not Portico's to translate: a service's own, or those that an earlier release stored. */
export function plainText(text: string): Message {
  return { code: 'plain_text', parameters: { text } };
}

/** Several messages as one parameter, such as the lines of a report. */
export function joined(items: (string | Message)[], separator: string): Joined {
  return { items, separator };
}
