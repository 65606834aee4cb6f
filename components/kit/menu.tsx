'use client';

import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';

interface Action {
  label: string;
  run: () => void;
  isDanger?: boolean;
}

/** An action, or nothing in its place. */
export type OptionalAction = Action | false | undefined;

interface Props {
  label: string;
  actions: OptionalAction[];
  /** In place of three dots. */
  children?: ReactNode;
}

export function ActionMenu({ label, actions, children }: Props): ReactNode {
  const offered = actions.filter((action) => !!action);
  if (offered.length === 0) return null;
  return (
    <MenuTrigger>
      <Button aria-label={label} className={children ? 'lum-button gap-1.5' : 'studio-icon-button'}>
        {children ?? <Ellipsis size={16} />}
      </Button>
      <Popover placement="bottom end" className="studio-popover min-w-44">
        <Menu className="outline-none">
          {offered.map(({ label: text, run, isDanger }) => (
            <MenuItem key={text} onAction={run} className={`studio-option ${isDanger ? 'text-danger' : ''}`}>
              {text}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
