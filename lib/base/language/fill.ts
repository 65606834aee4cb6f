/** Puts the values in place of `{0}` and so on. A value is never read as a placeholder. */
export const fill = (text: string, values: (string | number)[]): string =>
  text.replace(/{(\d)}/g, (own, index: string) => String(values[Number(index)] ?? own));
