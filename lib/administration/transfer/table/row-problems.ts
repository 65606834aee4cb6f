import { joined, type Message, message } from '@/lib/base/language';
import { isPorticoError, PorticoError, shortened } from '@/lib/base/platform';
import type { Table } from './table';

const SHOWN = 20;

interface Entry {
  row: number;
  text: Message;
}

function firstOf(entries: Entry[]): Message[] {
  const texts = entries.toSorted((a, b) => a.row - b.row).map(({ text }) => text);
  const more = texts.length > SHOWN ? [message('import_more_rows', { count: texts.length - SHOWN })] : [];
  return [...texts.slice(0, SHOWN), ...more];
}

/** A message may repeat a cell. */
function withShortTexts({ code, parameters }: Message): Message {
  const entries = Object.entries(parameters);
  const short = entries.map(([name, value]) => [name, typeof value === 'string' ? shortened(value) : value] as const);
  return { code, parameters: Object.fromEntries(short) };
}

/** Collects what is wrong with a file, so that one run reports all of it. */
export class RowProblems {
  private readonly problems: Entry[] = [];
  private readonly rowNotes: Entry[] = [];
  private readonly fileNotes: Message[] = [];
  /** The first field with a problem that no column fills. */
  private unfilledId?: string;

  constructor(
    readonly unit: Table['unit'],
    /** The name of the column that fills each target. */
    private readonly columns: Map<string, string>,
    private readonly unusedColumns: string[],
  ) {}

  get isEmpty(): boolean {
    return this.problems.length === 0;
  }

  /** What the person should know, and does not keep the file from being imported. */
  get notes(): Message[] {
    return [...this.fileNotes, ...firstOf(this.rowNotes)];
  }

  add(row: number, path: string, problem: Message): void {
    this.problems.push(this.entry(row, path, problem));
    if (this.placeOf(path).code === 'place_no_column') this.unfilledId ??= path;
  }

  note(row: number, path: string, note: Message): void {
    this.rowNotes.push(this.entry(row, path, note));
  }

  noteOnFile(note: Message): void {
    this.fileNotes.push(note);
  }

  private entry(row: number, path: string, problem: Message): Entry {
    const place = this.placeOf(path);
    return { row, text: message('in_cell', { unit: this.unit, row, place, problem: withShortTexts(problem) }) };
  }

  /** @param path a target's id, or the way to a value inside a list or a group */
  private placeOf(path: string): Message {
    const targetId = this.columns.has(path) ? path : path.replace(/\..*/, '');
    const column = this.columns.get(targetId);
    if (column === undefined) return message('place_no_column', { field: path });
    if (path === targetId) return message('place_column', { column });
    return message('place_in_column', { column, part: path.slice(targetId.length + 1) });
  }

  /** Runs a step for a row, and notes its refusal instead of throwing it. */
  attempt<T>(row: number, targetId: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      for (const [id, problem] of Object.entries(error.fieldErrors ?? { [targetId]: error.reason })) {
        this.add(row, id, problem);
      }
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.isEmpty) return;
    const { unfilledId: field, unusedColumns } = this;
    const lines = firstOf(this.problems);
    if (field && unusedColumns.length > 0) {
      lines.push(
        message('import_unused_columns', {
          field,
          columns: unusedColumns
            .slice(0, SHOWN)
            .map((name) => shortened(name))
            .join(', '),
        }),
      );
    }
    const indented = lines.flatMap((line, index) => [index === 0 ? '  ' : '\n  ', line]);
    throw new PorticoError(400, message('nothing_imported', { problems: joined(indented, '') }));
  }
}
