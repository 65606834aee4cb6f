/** Has the browser save a file. */
export function saveBlob(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  const link = document.createElement('a');
  link.href = href;
  link.download = name;
  link.click();
  URL.revokeObjectURL(href);
}

export function saveText(name: string, text: string): void {
  saveBlob(name, new Blob([text], { type: name.endsWith('.csv') ? 'text/csv' : 'text/plain' }));
}
