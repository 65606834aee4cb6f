/** Letters that Unicode does not take apart into a plain one and an accent, and the plain ones that people type for them. */
export const STROKED_LETTERS = { stroked: 'øłđħıς', plain: 'oldhiσ' };

export function foldText(text: string): string {
  const { stroked, plain } = STROKED_LETTERS;
  const unaccented = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return unaccented.toLowerCase().replace(/[^ -~]/g, (letter) => plain[stroked.indexOf(letter)] ?? letter);
}

/** Whether a text holds what was typed into a filter, whatever the letter case and the accents of either. */
export function containsText(text: string, typed: string): boolean {
  return foldText(text).includes(foldText(typed));
}
