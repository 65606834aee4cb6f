import { englishOnly } from '@/lib/base/language';
import { didYouMean, PorticoError } from '@/lib/base/platform';
import { type Catalog, localize } from '@/lib/definitions/catalog';
import { type FieldDefinition, type FieldType, instantType, plainField } from '@/lib/definitions/fields';
import { type Collection, storedFields } from '@/lib/model/content';

/** What a column can fill: a field of the service, or something that every item has. */
export interface Target {
  id: string;
  isField: boolean;
  field: FieldDefinition;
  names: string[];
}

function itemTarget(id: string, dataType: 'string' | 'dateTime', more?: { type: FieldType }): Target {
  return { id, field: plainField(id, dataType, more), isField: false, names: [] };
}

const ITEM_TARGETS = [
  itemTarget('id', 'string'),
  itemTarget('locale', 'string'),
  itemTarget('slug', 'string'),
  itemTarget('publishStartDate', 'dateTime', { type: instantType }),
  itemTarget('publishEndDate', 'dateTime', { type: instantType }),
];

const mappingError = (text: string): PorticoError => new PorticoError(400, englishOnly('command_failed', text));

/** Letter case, accents, spaces and punctuation make no difference. */
const fold = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

export class ColumnMapper {
  private readonly targets: Target[];
  private readonly chosen: { column: string; target: Target }[];

  constructor({ source, service }: Collection, catalog: Catalog, map: { column: string; field: string }[]) {
    const fields = storedFields(source).map((field) => {
      const names = [...catalog.strings.keys(), ...service.strings.keys()].map((locale) =>
        localize(field.name, locale, service.strings, catalog.strings),
      );
      return { id: field.id, field, isField: true, names };
    });
    this.targets = [...fields, ...ITEM_TARGETS];
    this.chosen = map.map(({ column, field }) => {
      const target = this.targetNamed(field);
      if (target) return { column, target };
      const ids = this.targets.map(({ id }) => id);
      const advice = didYouMean(field, ids) || this.choices();
      throw mappingError(`--map ${column}=${field}: There is no field "${field}".${advice}`);
    });
  }

  isKnown(column: string): boolean {
    return this.chosen.some((choice) => fold(choice.column) === fold(column)) || this.targetNamed(column) !== undefined;
  }

  /** The column index of each target that the file fills, and the columns that fill none. */
  map(columns: string[]): { mapped: { index: number; target: Target }[]; ignored: string[] } {
    const mapped = this.chosen.flatMap(({ column, target }) => {
      const indexes = columns.flatMap((name, index) => (fold(name) === fold(column) ? index : []));
      if (indexes.length > 0) return indexes.map((index) => ({ index, target }));
      const advice = didYouMean(column, columns) || ` It has: ${columns.join(', ').slice(0, 300)}.`;
      throw mappingError(`--map ${column}=${target.id}: The file has no column "${column}".${advice}`);
    });
    const explicit = [...mapped];
    for (const [index, column] of columns.entries()) {
      const target = this.targetNamed(column);
      if (target && !explicit.some((choice) => choice.index === index || choice.target === target)) {
        mapped.push({ index, target });
      }
    }
    for (const { index, target } of mapped) {
      const other = mapped.find((choice) => choice.target === target && choice.index !== index);
      if (other) {
        throw mappingError(`The columns "${columns[index]}" and "${columns[other.index]}" both fill ${target.id}.`);
      }
    }
    if (mapped.length === 0) {
      throw mappingError(`No column names a field. The file needs a header, or --map column=field.${this.choices()}`);
    }
    return {
      mapped,
      ignored: columns.filter((name, index) => name && !mapped.some((choice) => choice.index === index)),
    };
  }

  private targetNamed(name: string): Target | undefined {
    const matches = (text: string): boolean => fold(text) !== '' && fold(text) === fold(name);
    return this.targets.find(({ id }) => matches(id)) ?? this.targets.find(({ names }) => names.some(matches));
  }

  private choices(): string {
    return ` The fields are: ${this.targets.map(({ id }) => id).join(', ')}.`;
  }
}
