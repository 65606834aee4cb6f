/** `pt_BR` as HTML and Intl spell it. */
export const languageTag = (locale: string): string => locale.replaceAll('_', '-');
