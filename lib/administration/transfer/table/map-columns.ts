import { englishOnly, message } from '@/lib/base/language';
import { didYouMean, PorticoError } from '@/lib/base/platform';
import type { Target } from './targets';

export interface Mapped {
  index: number;
  target: Target;
}

/** Only the command line can map a column. */
const mappingError = (text: string): PorticoError => new PorticoError(400, englishOnly('command_failed', text));

/** Letter case, accents, spaces and punctuation make no difference. */
const fold = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

const isAmong = (name: string, names: string[]): boolean =>
  fold(name) !== '' && names.some((other) => fold(other) === fold(name));

export class ColumnMapper {
  private readonly chosen: { column: string; target: Target }[];

  constructor(
    private readonly targets: Target[],
    map: { column: string; field: string }[],
  ) {
    this.chosen = map.map(({ column, field }) => {
      const target = this.targetNamed(field) ?? this.targetAliased(field);
      if (target) return { column, target };
      const advice = didYouMean(field, this.ids) || ` The fields are: ${this.ids.join(', ')}.`;
      throw mappingError(`--map ${column}=${field}: There is no field "${field}".${advice}`);
    });
  }

  isKnown(column: string): boolean {
    const isChosen = this.chosen.some((choice) => fold(choice.column) === fold(column));
    return isChosen || (this.targetNamed(column) ?? this.targetAliased(column)) !== undefined;
  }

  /** The column index of each target that the file fills, and the columns that fill none. */
  map(columns: string[]): { mapped: Mapped[]; ignored: string[] } {
    const mapped = this.chosen.flatMap(({ column, target }) => {
      const indexes = columns.flatMap((name, index) => (fold(name) === fold(column) ? index : []));
      if (indexes.length > 0) return indexes.map((index) => ({ index, target }));
      const advice = didYouMean(column, columns) || ` It has: ${columns.join(', ').slice(0, 300)}.`;
      throw mappingError(`--map ${column}=${target.id}: The file has no column "${column}".${advice}`);
    });
    function addOthers(find: (column: string) => Target | undefined): void {
      const earlier = [...mapped];
      for (const [index, column] of columns.entries()) {
        const target = find(column);
        const isFree = !earlier.some((choice) => choice.index === index || choice.target === target);
        if (target && isFree) mapped.push({ index, target });
      }
    }
    addOthers((column) => this.targetNamed(column));
    addOthers((column) => this.targetAliased(column));
    // Elsewhere than beside LumisXP's ids, such a column may be about anything.
    if (mapped.some(({ target }) => target.id === 'contentId')) {
      addOthers((column) => (fold(column) === 'language' ? this.targetNamed('locale') : undefined));
    }

    for (const { index, target } of mapped) {
      const other = mapped.find((choice) => choice.target === target && choice.index !== index);
      if (!other) continue;
      const names = { first: columns[index] ?? '', second: columns[other.index] ?? '', field: target.id };
      throw new PorticoError(400, message('columns_fill_one_field', names));
    }
    if (mapped.length === 0) throw new PorticoError(400, message('no_known_column', { fields: this.ids.join(', ') }));
    return {
      mapped: mapped.sort((a, b) => a.index - b.index),
      ignored: columns.filter((name, index) => name && !mapped.some((choice) => choice.index === index)),
    };
  }

  private get ids(): string[] {
    return this.targets.map(({ id }) => id);
  }

  private targetNamed(name: string): Target | undefined {
    const { targets } = this;
    const byColumn = targets.find(({ isField, field }) => isField && isAmong(name, [field.column]));
    return (
      targets.find(({ id }) => isAmong(name, [id])) ?? byColumn ?? targets.find(({ names }) => isAmong(name, names))
    );
  }

  private targetAliased(name: string): Target | undefined {
    return this.targets.find(({ aliases }) => isAmong(name, aliases));
  }
}
