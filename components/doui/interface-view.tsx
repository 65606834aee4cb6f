import type { CSSProperties, ReactNode } from 'react';
import { HtmlNodes, type Replace } from '@/components/render/html-nodes';
import { INTERFACE_MARK } from '@/lib/base/routing';
import { parseHtml } from '@/lib/definitions/layouts';
import { allControls, type RenderedControl, type RenderedInterface } from '@/lib/rendering/doui';
import { ControlView } from './control-view';
import { FieldError } from './form';

/** Its screen sets the height, so that only the page scrolls. A short one leaves room for its dialogs. */
const FRAME_STYLE: CSSProperties = {
  display: 'block',
  boxSizing: 'content-box',
  width: 'calc(100% - 2px)',
  height: '85dvh',
  minHeight: 'min(448px, 85dvh)',
  border: '1px solid #8885',
  borderRadius: 12,
};

/** An interface in its style. The default style is each control's own view, and themes style its `lum-` classes. */
export function InterfaceView({ rendered }: { rendered: RenderedInterface }): ReactNode {
  const { id, interfaceId, controls, html, outcome, notice, failure, frame, marks, nested = [] } = rendered;
  const flatControls = allControls(controls);
  const wrapperProps = {
    id: `lum-${id}`,
    className: 'lum-interface',
    'data-interface': interfaceId,
    ...(marks?.own && { [INTERFACE_MARK]: marks.own }),
  };
  if (failure) {
    return (
      <div
        {...wrapperProps}
        role="alert"
        style={{ border: '2px solid #b42318', borderRadius: 8, padding: 16, background: '#fff5f4', color: '#5c130c' }}
      >
        <strong>{failure.heading}</strong>
        <pre style={{ margin: '8px 0 0', whiteSpace: 'pre-wrap' }}>{failure.reason}</pre>
      </div>
    );
  }
  if (frame) {
    return (
      <div {...wrapperProps}>
        <iframe
          src={frame.src}
          data-start={frame.start}
          title={frame.title}
          style={FRAME_STYLE}
          suppressHydrationWarning
        />
      </div>
    );
  }
  if (html !== undefined && !/<lum-(control|interface)/.test(html) && !outcome && !notice) {
    return <div {...wrapperProps} suppressHydrationWarning dangerouslySetInnerHTML={{ __html: html.trim() }} />;
  }
  const replace: Replace = (tag, { ref, name, children }) => {
    if (tag === 'lum-error') return <FieldError name={String(name)} />;
    const inner = tag === 'lum-interface' ? nested[Number(ref)] : undefined;
    if (inner) return <InterfaceView rendered={inner} />;
    const control = tag === 'lum-control' ? flatControls[Number(ref)] : undefined;
    return (
      control && (
        <ControlView control={control} replace={replace}>
          {children as ReactNode}
        </ControlView>
      )
    );
  };
  return (
    <div {...wrapperProps}>
      <Outcome rendered={rendered} />
      {notice && <p className="lum-outcome lum-availability">{notice}</p>}
      {outcome?.link && (
        <p className="lum-cancel-link">
          <a href={outcome.link.href} rel="nofollow">
            {outcome.link.text}
          </a>
        </p>
      )}
      {outcome?.undo && <form id={`lum-${id}-undo`} method="post" action={outcome.undo.action} hidden />}
      {/* Forms cannot nest, so a filter's stands here, and its inputs name it. */}
      {flatControls.map(
        ({ view }) =>
          view?.kind === 'filters' && <form key={view.formId} id={view.formId} action={view.action} hidden />,
      )}
      {html === undefined ? (
        <ControlTree controls={controls} replace={replace} />
      ) : (
        <HtmlNodes nodes={parseHtml(html)} replace={replace} />
      )}
    </div>
  );
}

/** How the last submission of its form ended. */
export function Outcome({ rendered: { id, outcome } }: { rendered: RenderedInterface }): ReactNode {
  return (
    <>
      {outcome && (
        <p
          role={outcome.isError ? 'alert' : 'status'}
          className={outcome.isError ? 'lum-outcome lum-refused' : 'lum-outcome'}
        >
          {outcome.message}
          {outcome.undo && <button form={`lum-${id}-undo`}>{outcome.undo.text}</button>}
        </p>
      )}
      {outcome && outcome.warnings.length > 0 && (
        <ul className="lum-warnings">
          {outcome.warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function ControlTree({ controls, replace }: { controls: RenderedControl[]; replace?: Replace }): ReactNode {
  return controls.map((control, index) => (
    <ControlView key={index} control={control} replace={replace}>
      <ControlTree controls={control.children} replace={replace} />
    </ControlView>
  ));
}
