import { readSettings } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { FieldRole } from '@/lib/definitions/fields';
import { textOfRole } from '@/lib/model/content';
import { textsIn } from '@/lib/model/structure';
import { currentPaths, originOf } from '@/lib/model/urls';
import { Control } from '../controls/control';
import { editedItem } from './publishing-bar';

/** How the item would look among a search engine's results. */
export class SearchPreview extends Control {
  override async setRenderData(): Promise<void> {
    const { db, structure, locale } = this.context;
    const { instance } = this.context.request;
    const [source] = this.context.sources;
    const website = structure.websiteOf(instance.channelId);
    if (!website || !source) return;
    const item = await editedItem(this.context);
    const paths = await currentPaths(db, [instance.channelId, ...(item ? [item.id] : [])], locale);
    const channelPath = paths.get(instance.channelId)?.path.replace(/\/$/, '') ?? '';
    const path = paths.get(item?.id ?? '')?.path ?? `${channelPath}/`;
    const segmentStart = path.lastIndexOf('/') + 1;
    const inputs = (seoInput: string, ...roles: FieldRole[]): string[] => [
      seoInput,
      ...roles.flatMap((role) => fieldWithRole(source, role)?.id ?? []),
    ];
    this.view = {
      kind: 'searchPreview',
      siteName: textsIn(structure.channel(website.rootChannelId), locale).name,
      base: originOf(website, new URL(readSettings().address).host) + path.slice(0, segmentStart),
      segment: item && !item.slug ? path.slice(segmentStart) || undefined : undefined,
      title: item && textOfRole(item, source, 'isPrimaryName'),
      titleInputs: inputs('seoTitle', 'isPrimaryName'),
      descriptionInputs: inputs('seoDescription', 'isIntroduction', 'isDetail'),
    };
  }
}
