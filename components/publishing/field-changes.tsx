import type { ReactNode } from 'react';
import { LocalTime } from '@/components/ui/language';
import type { Diff } from '@/lib/definitions/fields';
import { DiffText } from './editing/diff-text';

interface Instants {
  before: string | null;
  after: string | null;
}

interface Props {
  fields: { id: string; name: string; diff: Diff; instants?: Instants }[];
  /** What it says when no field differs. */
  none: string;
}

function InstantChange({ before, after }: Instants): ReactNode {
  return (
    <span className="lum-diff">
      {before && (
        <del>
          <LocalTime iso={before} />
        </del>
      )}
      {after && (
        <ins>
          <LocalTime iso={after} />
        </ins>
      )}
    </span>
  );
}

export function FieldChanges({ fields, none }: Props): ReactNode {
  if (fields.length === 0) return <p className="text-muted">{none}</p>;
  return (
    <dl className="grid grid-cols-1 gap-5">
      {fields.map((field) => (
        <div key={field.id}>
          <dt className="mb-1 text-sm font-medium text-muted">{field.name}</dt>
          <dd>{field.instants ? <InstantChange {...field.instants} /> : <DiffText diff={field.diff} />}</dd>
        </div>
      ))}
    </dl>
  );
}
