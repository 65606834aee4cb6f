import { joined, type Message, message } from '@/lib/base/language';
import { shortened } from './errors';

/** Each value costs far more to parse and to check than to count, and each wrong one more again. */
const MAX_VALUES = 50_000;
const NAMED_KEYS = 5;

function endOfString(json: string, start: number): number {
  let index = start + 1;
  while (index < json.length && json[index] !== '"') index += json[index] === '\\' ? 2 : 1;
  return index;
}

function tooManyValues(keys: string[]): Message {
  if (keys.length === 0) return message('too_many_values', { max: MAX_VALUES });
  return message('too_many_names', { max: MAX_VALUES, names: joined(keys.map(shortened), ', ') });
}

/** Why a JSON text is too wide to be parsed. It names the first keys of the object that took it past the limit. */
export function exceededValueLimit(json: string): Message | undefined {
  const keysOfOpen: string[][] = [];
  let lastString = '';
  let count = 0;
  for (let index = 0; index < json.length; index++) {
    const character = json.charAt(index);
    if (character === '"') {
      const end = endOfString(json, index);
      lastString = json.slice(index + 1, end);
      index = end;
    } else if (character === ':') {
      const keys = keysOfOpen.at(-1);
      if (keys && keys.length < NAMED_KEYS) keys.push(lastString);
    } else if (character === '}' || character === ']') {
      keysOfOpen.pop();
    } else if (character === '{' || character === '[' || character === ',') {
      count++;
      if (count > MAX_VALUES) return tooManyValues(keysOfOpen.at(-1) ?? []);
      if (character !== ',') keysOfOpen.push([]);
    }
  }
  return undefined;
}
