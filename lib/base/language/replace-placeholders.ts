/** Puts the values in place of `{0}` and so on. A value is never read as a placeholder. */
export const replacePlaceholders = (text: string, values: (string | number)[]): string =>
  text.replace(/{(\d)}/g, (placeholder, index: string) => String(values[Number(index)] ?? placeholder));
