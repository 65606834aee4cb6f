/** What SaxonJS says, in order, and what the author of a style should read in its place. */
const REWORDINGS: [RegExp, string][] = [
  [/^Error \w+:? /, ''],
  [/^Static error in XPath \{\}.*/, 'An expression is empty.'],
  // It quotes the expression as it was rewritten, which the author has never seen.
  [/^Static error in XPath \{.*\}: /, ''],
  [/Q\{[^}]*\}/g, ''],
  [/^No binding for variable (\S+)$/, 'There is no variable $$$1 here.'],
  [/^No namespace binding for prefix '(.*)'$/, 'The prefix "$1" is not declared.'],
  [/^Wrong argument arity (\d+) for function (\S+)$/, '$2 is called with the wrong number of arguments: $1.'],
  [
    /^Required (item )?type of first operand of 'slash'.*/,
    'What stands before a "/" must be nodes, not a text or a number.',
  ],
  [/^Unknown key (\S+)$/, 'There is no key "$1".'],
  [/^Named template (\S+) does not exist$/, 'There is no template "$1".'],
];

export function plainCause(message: string): string {
  return REWORDINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message);
}
