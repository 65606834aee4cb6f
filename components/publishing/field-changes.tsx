import type { ReactNode } from 'react';
import type { Diff } from '@/lib/definitions/fields';
import { DiffText } from './editing/diff-text';

interface Props {
  fields: { id: string; name: string; diff: Diff }[];
  /** What it says when no field differs. */
  none: string;
}

export function FieldChanges({ fields, none }: Props): ReactNode {
  if (fields.length === 0) return <p className="text-muted">{none}</p>;
  return (
    <dl className="grid grid-cols-1 gap-5">
      {fields.map((field) => (
        <div key={field.id}>
          <dt className="mb-1 text-sm font-medium text-muted">{field.name}</dt>
          <dd>
            <DiffText diff={field.diff} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
