import { englishOnly } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';

const SHOWN = 20;

/** Collects what is wrong with a file, so that one run reports all of it. */
export class RowProblems {
  private readonly problems: { row: number; message: string }[] = [];

  constructor(
    private readonly unit: string,
    /** The name of the column that fills each target. */
    private readonly columns: Map<string, string>,
  ) {}

  get isEmpty(): boolean {
    return this.problems.length === 0;
  }

  add(row: number, path: string, problem: string): void {
    const shortened = problem.length > 300 ? `${problem.slice(0, 100)}…${problem.slice(-150)}` : problem;
    this.problems.push({ row, message: `${this.unit} ${row}, ${this.placeOf(path)}: ${shortened}` });
  }

  /** @param path a target's id, or the way to a value inside a list or a group */
  private placeOf(path: string): string {
    const targetId = this.columns.has(path) ? path : path.replace(/\..*/, '');
    const column = this.columns.get(targetId);
    if (column === undefined) return `field ${path}, which no column fills`;
    return path === targetId ? `column "${column}"` : `column "${column}" (${path.slice(targetId.length + 1)})`;
  }

  /** Runs a step for a row, and notes its refusal instead of throwing it. */
  attempt<T>(row: number, targetId: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      for (const [id, problem] of Object.entries(error.fields ?? { [targetId]: error.message })) {
        this.add(row, id, problem);
      }
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.isEmpty) return;
    const lines = this.problems.sort((a, b) => a.row - b.row).map(({ message }) => message);
    const more = lines.length > SHOWN ? [`…and ${lines.length - SHOWN} more.`] : [];
    const report = ['Nothing was imported.', ...lines.slice(0, SHOWN), ...more].join('\n  ');
    throw new PorticoError(400, englishOnly('command_failed', report));
  }
}
