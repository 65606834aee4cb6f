import { useEffect, useRef } from 'react';
import { BAR_CLEARANCE, findFormField, type InPlaceProps, replaceWithCopy } from './stand-in';

/** It takes keys from the click on, and hands them to the form once that has loaded. */
export function PlainInPlace({ clicked, form, onNeedsForm }: InPlaceProps): null {
  const hostRef = useRef<HTMLElement>(null);
  useEffect(() => {
    const { element, x, y } = clicked;
    const [host, restore] = replaceWithCopy(element);
    host.textContent = element.textContent;
    host.contentEditable = 'plaintext-only';
    host.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && host.localName !== 'p') event.preventDefault();
    });
    host.focus();
    const caret = 'caretPositionFromPoint' in document ? document.caretPositionFromPoint(x, y) : null;
    if (caret && host.contains(caret.offsetNode)) getSelection()?.collapse(caret.offsetNode, caret.offset);
    else getSelection()?.collapse(host, host.childNodes.length);
    host.style.scrollMarginBottom = `${BAR_CLEARANCE}px`;
    host.scrollIntoView({ block: 'nearest' });
    hostRef.current = host;
    return restore;
  }, [clicked]);

  useEffect(() => {
    const host = hostRef.current;
    if (!form || !host) return;
    const field = findFormField(clicked, form);
    if (!field) return onNeedsForm();
    const copyToForm = (): void =>
      field.setValue(field.isLine ? host.textContent.replace(/\s+/g, ' ') : host.textContent);
    if (host.textContent !== clicked.element.textContent) copyToForm();
    else if (host.textContent !== field.value) host.textContent = field.value;
    host.addEventListener('input', copyToForm);
    return () => host.removeEventListener('input', copyToForm);
  }, [clicked, form, onNeedsForm]);
  return null;
}
