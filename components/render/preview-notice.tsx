import type { ReactNode } from 'react';

/** Styled here, because it lies on any theme. */
export function PreviewNotice({ text }: { text: string }): ReactNode {
  const style = {
    padding: '10px 16px',
    background: '#ffe2a8',
    color: '#3d2700',
    font: '500 14px system-ui, sans-serif',
    textAlign: 'center',
  } as const;
  return <aside style={style}>{text}</aside>;
}
