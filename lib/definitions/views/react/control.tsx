import { createElement, type ReactNode, useContext } from 'react';
import { type ControlNode, ViewContext } from './context.js';

function flatten(controls: ControlNode[]): ControlNode[] {
  return controls.flatMap((control) => [control, ...flatten(control.children)]);
}

function Placeholder({ control, children }: { control: ControlNode; children?: ReactNode }): ReactNode {
  const inside = children ?? <Placeholders controls={control.children} />;
  // React keeps `ref` for itself, and HTML reads a name in any letter case.
  return control.index === undefined ? inside : createElement('lum-control', { REF: control.index }, inside);
}

function Placeholders({ controls }: { controls: ControlNode[] }): ReactNode {
  return controls.map((control, position) => <Placeholder key={position} control={control} />);
}

function useControls(): ControlNode[] {
  const { controls } = useContext(ViewContext);
  if (!controls) throw new Error('Controls can be drawn only in the style of an interface, and outside its islands.');
  return controls;
}

/** All of the interface's controls, as Portico draws them. */
export function Controls(): ReactNode {
  return <Placeholders controls={useControls()} />;
}

/**
 * One control as Portico draws it, with its validation. Children take the place of the controls inside it.
 * It draws nothing for one that this visitor does not get.
 */
export function Control({ id, children }: { id: string; children?: ReactNode }): ReactNode {
  const control = flatten(useControls()).find((each) => each.id === id);
  return control && <Placeholder control={control}>{children}</Placeholder>;
}
