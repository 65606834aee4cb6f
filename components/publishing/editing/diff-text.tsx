import type { ReactNode } from 'react';
import type { Diff } from '@/lib/definitions/fields';

const CONTEXT = 120;

/** Of a long stretch that did not change, only the ends. */
const shortened = (text: string): string =>
  text.length > CONTEXT * 3
    ? `${text.slice(0, CONTEXT).replace(/\S*$/, '')} … ${text.slice(-CONTEXT).replace(/^\S*/, '')}`
    : text;

/** Both sides in one text, or only the side that lacks `without`. */
export function DiffText({ diff, without }: { diff: Diff; without?: 'added' | 'removed' }): ReactNode {
  return (
    <span className="lum-diff">
      {diff.map(({ text, change }, index) => {
        if (change === without) return null;
        const changeTag = change === 'added' ? 'ins' : 'del';
        const Tag = without ? 'mark' : changeTag;
        return change === 'same' ? shortened(text) : <Tag key={index}>{text}</Tag>;
      })}
    </span>
  );
}
