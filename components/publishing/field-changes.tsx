import type { ReactNode } from 'react';
import { LocalTime } from '@/components/ui/language';
import type { Diff } from '@/lib/definitions/fields';
import type { BlockDiff } from '@/lib/features/publishing';
import { DiffText } from './editing/diff-text';

interface Instants {
  before: string | null;
  after: string | null;
}

interface FieldDiff {
  id: string;
  name: string;
  diff: Diff;
  instants?: Instants;
  blocks?: BlockDiff[];
}

interface Props {
  fields: FieldDiff[];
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

function BlockChanges({ blocks }: { blocks: BlockDiff[] }): ReactNode {
  return (
    <ul className="grid grid-cols-1 gap-2">
      {blocks.map(({ name, label, diff }, index) => (
        <li key={index} className="rounded-lg border border-line px-3 py-2">
          <p className="mb-1 text-sm">
            <strong className="font-medium">{name}</strong> <span className="text-muted">· {label}</span>
          </p>
          <DiffText diff={diff} />
        </li>
      ))}
    </ul>
  );
}

function FieldChange({ field: { diff, instants, blocks } }: { field: FieldDiff }): ReactNode {
  if (blocks) return <BlockChanges blocks={blocks} />;
  return instants ? <InstantChange {...instants} /> : <DiffText diff={diff} />;
}

export function FieldChanges({ fields, none }: Props): ReactNode {
  if (fields.length === 0) return <p className="text-muted">{none}</p>;
  return (
    <dl className="grid grid-cols-1 gap-5">
      {fields.map((field) => (
        <div key={field.id}>
          <dt className="mb-1 text-sm font-medium text-muted">{field.name}</dt>
          <dd>
            <FieldChange field={field} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
