import anyAscii from 'any-ascii';

/** What the OpenAPI document and `portico types` declare or use themselves. */
const RESERVED = [
  'AnyItem',
  'Block',
  'BlockInput',
  'Error',
  'FileValue',
  'Item',
  'ItemList',
  'Record',
  'ReferenceValue',
];

/** The random end of the id of a type that was built in the browser. */
const RANDOM_END = /-[\da-f]{8}\b/;

function pascalCase(text: string): string {
  const words = anyAscii(text).match(/[a-z\d]+/gi) ?? [];
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return /^[A-Z]/.test(name) ? name : `Type${name}`;
}

/** Gives out names for types. They are made of ids, so that a new label breaks no code. */
export class TypeNames {
  private readonly taken = new Set(RESERVED);

  /**
   * The last part of the id, or as many parts as it takes for the name to be free with each of the suffixes.
   * @param suffixes those that its types have
   */
  claim(id: string, suffixes: string[]): string {
    const isFree = (name: string): boolean => suffixes.every((suffix) => !this.taken.has(name + suffix));
    const parts = id.replace(RANDOM_END, '').split('.');
    const candidates = parts.map((_part, index) => pascalCase(parts.slice(-1 - index).join(' ')));
    const whole = pascalCase(id);
    let name = candidates.find(isFree) ?? whole;
    for (let count = 2; !isFree(name); count++) name = `${whole}${count}`;
    for (const suffix of suffixes) this.taken.add(name + suffix);
    return name;
  }
}
