import { type ReactNode, use } from 'react';
import type { PartView, QuestionnaireControlView } from '@/lib/rendering/doui';
import { Attachment } from './attachment';
import { Questionnaire, Shown } from './questionnaire';

export function AnyPart({ view, children }: { view: QuestionnaireControlView; children: ReactNode }): ReactNode {
  const { step } = use(Shown);
  switch (view.kind) {
    case 'questionnaire':
      return <Questionnaire view={view}>{children}</Questionnaire>;
    case 'step':
      return (
        <div className="lum-step" data-step={view.step} hidden={view.step !== step}>
          {children}
        </div>
      );
    case 'attachment':
      return <Attachment view={view} />;
    default:
      return <Part view={view}>{children}</Part>;
  }
}

function Part({ view, children }: { view: PartView; children: ReactNode }): ReactNode {
  const { id, htmlId, kind, fieldId, title, text, note } = view;
  const { hiddenIds, undecidedIds } = use(Shown);
  const isHidden = hiddenIds.includes(id);
  const Group = title ? 'fieldset' : 'div';
  return (
    <div
      id={htmlId}
      className="lum-part"
      hidden={isHidden}
      data-question={fieldId}
      data-undecided={undecidedIds.includes(id) || undefined}
    >
      {note && (
        <noscript>
          <p className="lum-condition">{note}</p>
        </noscript>
      )}
      {kind === 'question' ? (
        // What is disabled is not sent, and is still there when the question comes back.
        <fieldset role="none" disabled={isHidden} style={{ display: 'contents' }}>
          {children}
        </fieldset>
      ) : (
        <Group className="lum-section">
          {title && <legend>{title}</legend>}
          {text && <p className="lum-section-text">{text}</p>}
          {children}
        </Group>
      )}
    </div>
  );
}
