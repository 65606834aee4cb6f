import { message } from '@/lib/base/language';
import type { XmlElement } from '@/lib/base/xml';
import { prefixSchema } from '@/lib/model/access';
import { flagAt, type Reading, textAt } from './read-parts';

export function readLocalPrefix({ notes }: Reading, channel: XmlElement): string | undefined {
  const element = channel.first('local-group-prefix');
  if (!element?.text) return undefined;
  const { data } = prefixSchema.safeParse(element.text);
  if (!data) {
    notes.push(message('import_prefix_unusable', { file: element.file, line: element.line, prefix: element.text }));
  }
  return data;
}

export function readUsers(channel: XmlElement, channelId: string): object[] {
  return channel.all('users/user').map((user) => ({
    kind: 'user',
    channelId,
    id: textAt(user, 'id'),
    name: textAt(user, 'name'),
    login: textAt(user, 'login'),
    email: textAt(user, 'email'),
    isDisabled: flagAt(user, 'disabled'),
  }));
}
