import { joined, message, type MessageCode, type MessageParameters } from '@/lib/base/language';

const MAX_NAMED = 5;

/** The first that matches tells what a name is. That of an attribute begins with `@`. */
const KINDS: [MessageCode, RegExp][] = [
  ['removed_frame', /^(iframe|frame|frameset|embed|object)$/],
  ['removed_script', /^(script|@on.+)$/],
  ['removed_form', /^(form|input|button|select|option|textarea|label|fieldset)$/],
  ['removed_media', /^(video|audio|svg|canvas|math)$/],
  ['removed_image', /^(img|@src|@srcset)$/],
  ['removed_link', /^@href$/],
  ['removed_formatting', /./],
];

/** Tells an editor what a text has lost, from the names of elements and attributes. */
export function describeRemoved(names: string[]): MessageParameters[string] {
  const valid = [...new Set(names)].filter((name) => /^@?[a-z][\w:-]{0,40}$/.test(name));
  const parts = KINDS.flatMap((kind) => {
    const members = valid.filter((name) => KINDS.find(([, pattern]) => pattern.test(name)) === kind);
    const named = members.slice(0, MAX_NAMED).map((name) => name.replace('@', ''));
    return named.length > 0 ? message(kind[0], { names: named.join(', ') }) : [];
  });
  return joined(parts, ', ');
}
