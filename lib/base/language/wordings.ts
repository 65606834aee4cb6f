// The server writes its messages in English, values included, so each is recognised by its wording.
import { fill } from './fill';
import portuguese from './pt-br-messages.json';

/** Keeps the matching quick, whatever a message quotes. */
const MAX_LENGTH = 600;

/** Between the lines of a report, the problems of several fields, and a message and its suggestion. */
const JOINTS = /(\n *|(?<=\.) (?=[\w.]+: |Did you mean ))/;

let wordings: { pattern: RegExp; translation: string }[] | undefined;

/** A value that opens a message is one word, such as a path or the name of a field. */
function patternOf(wording: string): RegExp {
  const literals = wording.split(/{\d}/).map((literal) => literal.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${literals.join('(.*?)')}$`.replace('^(.*?)', '^(\\S+)'));
}

function translatePart(part: string): string {
  if (part.length > MAX_LENGTH) return part;
  wordings ??= Object.entries(portuguese)
    .sort(([a], [b]) => b.length - a.length)
    .map(([wording, translation]) => ({ pattern: patternOf(wording), translation }));
  for (const { pattern, translation } of wordings) {
    const values = pattern.exec(part)?.slice(1);
    if (!values) continue;
    // What follows a colon at the end may be another message. Any other value is somebody's text.
    if (pattern.source.endsWith(': (.*?)$')) values.push(translatePart(values.pop() ?? ''));
    return fill(translation, values);
  }
  return part;
}

/** What has no translation stays as it is. */
export function messageInPortuguese(message: string): string {
  return message.split(JOINTS).map(translatePart).join('');
}
