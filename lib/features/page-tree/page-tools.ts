import type { Db } from '@/lib/base/platform';
import { newPageHref } from '@/lib/base/routing';
import type { Catalog } from '@/lib/definitions/catalog';
import { asText, fieldValue } from '@/lib/definitions/fields';
import { editHref } from '@/lib/features/publishing';
import { can, isConfined, type Viewer } from '@/lib/model/access';
import { branchOf, type Item } from '@/lib/model/content';
import type { ServiceInstance, Website } from '@/lib/model/structure';
import type { Destination } from '@/lib/model/urls';
import { findPatterns, type Pattern } from './patterns';
import { editableTrees, firstBranch } from './trees';

/** What the toolbar offers to whoever may edit pages. */
export interface PageTools {
  /** Of the page that is being shown. */
  editHref?: string;
  /** The title of the page that a new one goes below, or else the name of its tree. */
  place: string;
  patterns: (Pattern & { href: string })[];
}

interface Showing extends Viewer {
  db: Db;
  catalog: Catalog;
  website: Website;
  locale: string;
  destination?: Destination;
}

async function editedPage(showing: Showing, trees: ServiceInstance[]): Promise<Item | undefined> {
  const item = showing.destination?.item;
  if (!item || !trees.some(({ id }) => id === item.serviceInstanceId)) return undefined;
  const branch = await branchOf(showing.db, showing.structure, item);
  return can(showing, 'EDIT_SERVICE_INSTANCE_CONTENT', branch) ? item : undefined;
}

/** The nearest at or above the channel or, without one, any other of the website. */
function nearestTree(
  { structure, website, destination }: Showing,
  trees: ServiceInstance[],
): ServiceInstance | undefined {
  const above = structure.selfAndAbove(destination?.page.channelId ?? website.rootChannelId);
  const [nearest] = above.flatMap((id) => trees.filter(({ channelId }) => channelId === id));
  return nearest ?? trees.find(({ channelId }) => structure.websiteOf(channelId)?.id === website.id);
}

/** A new page goes below the one that is shown. Elsewhere it goes to the top, or into the branch that is theirs. */
export async function pageTools(showing: Showing, language: string): Promise<PageTools | undefined> {
  const { structure, locale } = showing;
  const trees = editableTrees(showing, showing.catalog);
  const shown = await editedPage(showing, trees);
  const instance = shown ? structure.serviceInstance(shown.serviceInstanceId) : nearestTree(showing, trees);
  if (!instance) return undefined;
  const needsParent = isConfined(showing, instance.id);
  // The page that a channel opens with stands for the whole tree.
  const isFront = shown?.fields.primaryContent === true && !needsParent;
  const parent = isFront ? undefined : (shown ?? (await firstBranch(showing, instance.id)));
  if (needsParent && !parent) return undefined;
  const patterns = await findPatterns({ ...showing, instance }, language);
  return {
    editHref: shown && editHref(showing, { ...shown, locale }),
    place: parent ? asText(fieldValue(parent.fields, 'title')) : instance.name,
    patterns: patterns.map((pattern) => ({
      ...pattern,
      href: newPageHref(instance.id, { locale, parentId: parent?.id, patternId: pattern.id }),
    })),
  };
}
