type Values = Record<string, unknown>;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function differences(before: Values, after: Values, patchedMaps: string[] = []): Values {
  const changed = Object.entries(after).filter(([name, value]) => !isSame(before[name], value));
  const patches = changed.map(([name, value]): [string, unknown] => [
    name,
    patchedMaps.includes(name) ? differences(before[name] as Values, value as Values) : value,
  ]);
  return Object.fromEntries(patches);
}

export class FormValues {
  constructor(
    private readonly data: FormData,
    /** What the form held before the person touched it. */
    private readonly opened: FormData = data,
    /** Of the thing that it then showed. */
    readonly revision?: string,
  ) {}

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  text(name: string): string {
    return this.all(name)[0] ?? '';
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }

  orNull(name: string): string | null {
    return this.text(name).trim() || null;
  }

  isOn(name: string): boolean {
    return this.data.has(name);
  }

  /** What was typed with `separator` between the entries. */
  list(name: string, separator: RegExp = /[\s,]+/): string[] {
    return this.text(name)
      .split(separator)
      .map((entry) => entry.trim())
      .filter(Boolean);
  }

  /**
   * The input of an update: the revision, and only what the person changed.
   * @param patchedMaps the fields, such as `properties`, of which an update names only the keys that change
   */
  changes<Input extends Values>(
    read: (form: FormValues) => Input,
    ...patchedMaps: (keyof Input & string)[]
  ): Partial<Input> & { revision?: string } {
    const changed = differences(read(new FormValues(this.opened)), read(this), patchedMaps) as Partial<Input>;
    return { ...changed, revision: this.revision };
  }
}

export const holdSameValues = (a: FormData, b: FormData): boolean => isSame([...a], [...b]);
