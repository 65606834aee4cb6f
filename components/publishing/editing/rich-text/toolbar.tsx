import type { ChainedCommands, Editor } from '@tiptap/core';
import { useEditorState } from '@tiptap/react';
import { Bold, Heading2, Heading3, Italic, List, ListOrdered, type LucideIcon, Quote, Table } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';

interface ToolProps {
  icon: LucideIcon;
  label: string;
  isOn?: boolean;
  onClick: () => void;
}

export function Tool({ icon: Icon, label, isOn, onClick }: ToolProps): ReactNode {
  return (
    // The text keeps its selection.
    <button
      type="button"
      title={label}
      aria-label={label}
      aria-pressed={isOn}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <Icon size={17} aria-hidden />
    </button>
  );
}

type Command = (chain: ChainedCommands) => ChainedCommands;

/** The formats that need no dialog. `children` are further tools. */
export function Toolbar({ editor, children }: { editor: Editor; children?: ReactNode }): ReactNode {
  const t = useTranslate();
  // Renders again after every transaction, so that the buttons follow the selection.
  useEditorState({ editor, selector: ({ transactionNumber }) => transactionNumber });
  const run = (command: Command) => (): void => {
    command(editor.chain().focus()).run();
  };
  const formats: [LucideIcon, string, boolean | undefined, Command][] = [
    [Heading2, t('Heading'), editor.isActive('heading', { level: 2 }), (chain) => chain.toggleHeading({ level: 2 })],
    [Heading3, t('Subheading'), editor.isActive('heading', { level: 3 }), (chain) => chain.toggleHeading({ level: 3 })],
    [Bold, t('Bold'), editor.isActive('bold'), (chain) => chain.toggleBold()],
    [Italic, t('Italic'), editor.isActive('italic'), (chain) => chain.toggleItalic()],
    [List, t('Bulleted list'), editor.isActive('bulletList'), (chain) => chain.toggleBulletList()],
    [ListOrdered, t('Numbered list'), editor.isActive('orderedList'), (chain) => chain.toggleOrderedList()],
    [Quote, t('Quotation'), editor.isActive('blockquote'), (chain) => chain.toggleBlockquote()],
    [Table, t('Insert a table'), undefined, (chain) => chain.insertTable({ rows: 3, cols: 3, withHeaderRow: true })],
  ];
  const tableCommands: [string, Command][] = [
    [t('Add a row'), (chain) => chain.addRowAfter()],
    [t('Add a column'), (chain) => chain.addColumnAfter()],
    [t('Delete the row'), (chain) => chain.deleteRow()],
    [t('Delete the column'), (chain) => chain.deleteColumn()],
    [t('Delete the table'), (chain) => chain.deleteTable()],
  ];
  return (
    <div role="group" aria-label={t('Formatting')} className="lum-editor-tools">
      {formats.map(([icon, label, isOn, command]) => (
        <Tool key={label} icon={icon} label={label} isOn={isOn} onClick={run(command)} />
      ))}
      {children}
      {editor.isActive('table') && (
        <div className="lum-table-tools">
          {tableCommands.map(([label, command]) => (
            <button key={label} type="button" onClick={run(command)}>
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
