import type { ReactNode } from 'react';
import { QuestionnaireControl } from '@/components/forms/questionnaire/questionnaire-control';
import { EditingControl } from '@/components/publishing/editing/editing-control';
import type { Replace } from '@/components/render/html-nodes';
import { Pagination } from '@/lib/definitions/views/react/pagination';
import type { InputView, QuestionnaireControlView, RenderedControl, View } from '@/lib/rendering/doui';
import { Account, Login } from './account';
import { AdminList } from './admin-list';
import { CompositeControl } from './composite/composite-control';
import { Details } from './details';
import { FileControl } from './files/file-control';
import { UsedIn } from './files/used-in';
import { Filters } from './filters';
import { ActionButton, FieldError, Form } from './form';
import { Input } from './input';
import { Breadcrumb, Menu } from './navigation';
import { Notice, PageHeading } from './page-heading';
import { SearchBox } from './search-box';
import { SearchResults } from './search-results';
import { TabularData } from './tabular-data';
import { VisitorForm } from './visitor-form';

const isOfQuestionnaire = (view?: View): view is QuestionnaireControlView =>
  ['questionnaire', 'step', 'section', 'question', 'attachment'].includes(view?.kind ?? '');

export function ControlView({
  control: { view },
  replace,
  children,
}: {
  control: RenderedControl;
  /** Fills the placeholders in the HTML of blocks. */
  replace?: Replace;
  children: ReactNode;
}): ReactNode {
  if (view?.kind === 'form') {
    return (
      <Form view={view}>
        {(view.keeping ?? view.conflict) && <EditingControl view={view} />}
        {children}
        {(view.guard ?? view.trackedId) && <VisitorForm guard={view.guard} trackedId={view.trackedId} />}
      </Form>
    );
  }
  if (isOfQuestionnaire(view)) return <QuestionnaireControl view={view}>{children}</QuestionnaireControl>;
  if (view?.kind === 'container') return <Container view={view}>{children}</Container>;
  return (
    <>
      {view && <LeafView view={view} replace={replace} />}
      {children}
    </>
  );
}

function Container({
  view: { tag: Tag, className, title, isOpen },
  children,
}: {
  view: Extract<View, { kind: 'container' }>;
  children: ReactNode;
}): ReactNode {
  if (Tag === 'details') {
    return (
      <details className={className} open={isOpen}>
        <summary>{title}</summary>
        {children}
      </details>
    );
  }
  const canHoldText = Tag !== 'table' && Tag !== 'tr';
  return (
    <Tag className={className || undefined}>
      {Tag === 'fieldset' ? title && <legend>{title}</legend> : canHoldText && title}
      {Tag === 'table' ? <tbody>{children}</tbody> : children}
    </Tag>
  );
}

/** In a form that translates, it stands beside the text that it translates. */
function InputField({ view }: { view: InputView }): ReactNode {
  const { original, widget, tools, instant, editorHref, picker } = view;
  if (editorHref || picker) return <EditingControl view={view} />;
  const input = tools || instant !== undefined ? <EditingControl view={view} /> : <Input view={view} />;
  if (!original) return input;
  return (
    <div className="lum-side-by-side">
      {widget === 'html' ? (
        <div
          className="lum-original lum-html"
          lang={original.lang}
          data-language={original.languageName}
          dangerouslySetInnerHTML={{ __html: original.value }}
        />
      ) : (
        <div className="lum-original" lang={original.lang} data-language={original.languageName}>
          {original.value}
        </div>
      )}
      {input}
    </div>
  );
}

function LeafView({
  view,
  replace,
}: {
  view: Exclude<View, { kind: 'form' | 'container' } | QuestionnaireControlView>;
  replace?: Replace;
}): ReactNode {
  switch (view.kind) {
    case 'text':
      return <span className={view.className}>{view.text}</span>;
    case 'html':
      return (
        <div className={view.inputName ? 'lum-field' : 'lum-html'}>
          <div dangerouslySetInnerHTML={{ __html: view.html }} />
          {view.inputName && <FieldError name={view.inputName} />}
        </div>
      );
    case 'link':
      return (
        <a href={view.href} className={view.className}>
          {view.text}
        </a>
      );
    case 'button':
      return <ActionButton view={view} />;
    case 'input':
      return <InputField view={view} />;
    case 'publishing':
    case 'searchPreview':
      return <EditingControl view={view} />;
    case 'upload':
    case 'picker':
    case 'focalPoint':
      return <FileControl view={view} />;
    case 'fieldList':
    case 'fieldGroup':
      return <CompositeControl view={view} />;
    case 'uses':
      return <UsedIn view={view} />;
    case 'filters':
      return <Filters view={view} />;
    case 'list':
      return <TabularData control={view} />;
    case 'adminList':
      return <AdminList view={view} />;
    case 'pagination':
      return <Pagination pagination={view} />;
    case 'details':
      return <Details control={view} replace={replace} />;
    case 'menu':
      return <Menu control={view} />;
    case 'breadcrumb':
      return <Breadcrumb control={view} />;
    case 'pageHeading':
      return <PageHeading control={view} />;
    case 'login':
      return <Login view={view} />;
    case 'account':
      return <Account view={view} />;
    case 'searchBox':
      return <SearchBox view={view} />;
    case 'searchResults':
      return <SearchResults view={view} />;
    case 'notice':
      return <Notice control={view} />;
  }
}
