import { message, plainText } from '@/lib/base/language';
import type { Consequence } from '@/lib/base/platform';
import type { Channel, Page } from '@/lib/model/structure';
import { pagesWithOwnPath } from '@/lib/model/urls';
import { type Comparison, maySee } from './comparison';

function listedBelow(comparison: Comparison, channelId: string): (Channel | Page)[] {
  const { after, catalog } = comparison;
  const pages = pagesWithOwnPath(after.structure, catalog, channelId).filter(
    (page) => page.isPublished && !page.hidden,
  );
  const channels = after.structure.subchannels(channelId).filter(({ hidden }) => !hidden);
  return [...pages, ...channels.flatMap((channel) => [channel, ...listedBelow(comparison, channel.id)])];
}

/** What a channel takes along when it is hidden from menus. That it leaves them itself is what was asked for. */
export function menuConsequences(comparison: Comparison): Consequence[] {
  const { before, after } = comparison;
  return after.structure.rows.channels
    .filter(({ id, hidden }) => hidden && before.structure.has(id) && !before.structure.channel(id).hidden)
    .map((channel) => ({
      summary: message('leave_menus', { name: channel.name }),
      lines: listedBelow(comparison, channel.id).map(({ id, name }) => ({
        text: plainText(name),
        isSecret: !maySee(comparison, id),
      })),
    }));
}
