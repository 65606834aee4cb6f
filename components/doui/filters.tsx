import type { ReactNode } from 'react';
import type { FiltersView, InputView } from '@/lib/rendering/doui';
import { Input } from './input';

const isRange = (from?: InputView, to?: InputView): boolean =>
  !!from?.name.endsWith('-from') && to?.name === from.name.replace(/from$/, 'to');

/** The two ends of a range stay side by side. */
function renderInput(input: InputView, previous?: InputView, next?: InputView): ReactNode {
  if (isRange(previous, input)) return null;
  if (!next || !isRange(input, next)) return <Input key={input.name} view={input} />;
  return (
    <div key={input.name} className="lum-range">
      <Input view={input} />
      <Input view={next} />
    </div>
  );
}

export function Filters({ view: { formId, hidden, inputs, submitText, clear } }: { view: FiltersView }): ReactNode {
  return (
    <div className="lum-filters">
      {inputs.map((input, index) => renderInput(input, inputs[index - 1], inputs[index + 1]))}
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
