import type { ReactNode } from 'react';
import type { FiltersView } from '@/lib/rendering/doui';
import { Input } from './input';

export function Filters({ view: { formId, hidden, inputs, submitText, clear } }: { view: FiltersView }): ReactNode {
  return (
    <div className="lum-filters">
      {inputs.map((input) => (
        <Input key={input.name} view={input} />
      ))}
      {hidden.map(([name, value]) => (
        <input key={name + value} type="hidden" form={formId} name={name} value={value} />
      ))}
      <button form={formId} className="lum-button">
        {submitText}
      </button>
      {clear && <a href={clear.href}>{clear.text}</a>}
    </div>
  );
}
