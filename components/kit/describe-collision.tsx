import type { ReactNode } from 'react';
import type { Translate } from '@/lib/base/language';
import type { Collision, CollisionWords } from './conflict-view';
import { NodeName } from './names';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A control is named by the whole path, or by its end, as `seoNoIndex` is for `properties.seoNoIndex`. */
function findControl(form: HTMLFormElement, path: string[]): Control | undefined {
  const names = path.map((_key, start) => path.slice(start).join('.'));
  const controls = names.map((name) => form.querySelector<Control>(`[name="${CSS.escape(name)}"]`));
  return controls.find((control) => control !== null);
}

function labelOf(control: Control): string {
  const label = control.labels?.[0] ?? control.closest('.studio-field')?.querySelector('label');
  const legend = control.closest('fieldset')?.querySelector('legend');
  return [legend?.textContent, label?.textContent].filter(Boolean).join(': ');
}

export function textOfValue(value: unknown, t: Translate): string {
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (typeof value === 'string' || typeof value === 'number') return String(value) || t('Nothing');
  const parts = Object.values(value ?? {}).filter((part) => part !== null);
  return parts.map((part) => textOfValue(part, t)).join(', ') || t('Nothing');
}

/** In the words of the form's own label and choices. */
export function describeCollision(form: HTMLFormElement, { path }: Collision, t: Translate): CollisionWords {
  const control = findControl(form, path);
  function show(value: unknown): ReactNode {
    const text = textOfValue(value, t);
    if (control instanceof HTMLSelectElement) {
      const chosen = value === null ? '' : text;
      return [...control.options].find((option) => option.value === chosen)?.text ?? text;
    }
    const isPicked = control?.type === 'hidden' && typeof value === 'string';
    return isPicked ? <NodeName id={value} /> : text;
  }
  return { label: (control && labelOf(control)) || (path.at(-1) ?? ''), show };
}
