import type { ReactNode } from 'react';
import { EditingControl } from '@/components/publishing/editing/editing-control';
import type { MemberView } from '@/lib/rendering/doui';
import { FieldGroup } from '../field-group';
import { FileControl } from '../files/file-control';
import { Input } from '../input';
import { FieldList } from './field-list';

/** A list, a group, or any input that one of them holds. */
export function MemberInput({ view }: { view: MemberView }): ReactNode {
  switch (view.kind) {
    case 'fieldList':
      return <FieldList view={view} renderEntry={(entry) => <MemberInput view={entry} />} />;
    case 'fieldGroup':
      return (
        <FieldGroup view={view}>
          {/* The browser's rule for a required field looks for a value by this name. */}
          <input type="hidden" name={view.name} value="group" />
          <div className="lum-members">
            {view.members.map((member) => (
              <MemberInput key={member.name} view={member} />
            ))}
          </div>
        </FieldGroup>
      );
    case 'input':
      return view.tools ? <EditingControl view={view} /> : <Input view={view} />;
    default:
      return <FileControl view={view} />;
  }
}
