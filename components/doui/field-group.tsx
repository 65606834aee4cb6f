import type { ReactNode } from 'react';
import type { InputView } from '@/lib/rendering/doui';
import { FieldError } from './form';

interface Props {
  view: Pick<InputView, 'htmlId' | 'name' | 'label' | 'hint' | 'isRequired' | 'isReadOnly'>;
  className?: string;
  children: ReactNode;
}

/** A field that is more than one element. It has the field's name, so that a refused form can put the focus on it. */
export function FieldGroup({ view, className = '', children }: Props): ReactNode {
  const { htmlId, name, label, hint, isRequired, isReadOnly } = view;
  return (
    <fieldset
      name={name}
      tabIndex={-1}
      className={`lum-field ${className}`.trim()}
      aria-describedby={`${htmlId}-notes`}
      disabled={isReadOnly}
    >
      <legend className={isRequired ? 'lum-required' : undefined}>{label}</legend>
      {children}
      <div id={`${htmlId}-notes`} className="lum-notes">
        {hint && <p className="lum-hint">{hint}</p>}
        <FieldError name={name} />
      </div>
    </fieldset>
  );
}
