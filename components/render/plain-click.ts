export function isPlainClick({ defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey }: MouseEvent): boolean {
  const hasModifier = metaKey || ctrlKey || shiftKey || altKey;
  return !defaultPrevented && button === 0 && !hasModifier;
}
