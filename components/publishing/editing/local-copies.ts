// The browser's copies of values that the server lacks, one for each tab. Storage may be full or forbidden.

/** Release 1.0.0 had one copy for a form, which is that of the tab with the empty name. */
const keyOf = (formKey: string, tab: string): string => (tab ? `${formKey}#${tab}` : formKey);

export function writeLocalCopy(formKey: string, tab: string, values: string): void {
  try {
    localStorage.setItem(keyOf(formKey, tab), values);
  } catch {
    // The server still gets them.
  }
}

/** By tab. */
export function readLocalCopies(formKey: string): Map<string, string> {
  try {
    const keys = Object.keys(localStorage).filter((key) => key === formKey || key.startsWith(`${formKey}#`));
    return new Map(keys.map((key) => [key.slice(formKey.length + 1), localStorage.getItem(key) ?? '']));
  } catch {
    return new Map();
  }
}

/** @param values it stays if it has come to hold others */
export function removeLocalCopy(formKey: string, tab: string, values?: string): void {
  const copy = readLocalCopies(formKey).get(tab);
  if (copy !== undefined && copy === (values ?? copy)) localStorage.removeItem(keyOf(formKey, tab));
}
