import { escapeAttribute } from 'entities';
import { type Insertion, pageScope } from '@/lib/base/expressions';
import { groupBy } from '@/lib/base/platform';
import { escapeXml } from '@/lib/base/xml';
import type { FolderDefinition } from '@/lib/definitions/catalog';
import { type ResolveAddress, resolveInHtml } from '@/lib/definitions/layouts';
import { restorePlainText, runStyle } from '@/lib/rendering/styles';
import { withNearbyAddresses } from './nearby-addresses';
import { withFriendlyUrls } from './parameter-paths/friendly-urls';
import type { InterfaceRequest } from './request';
import { isRelative, themeUrl } from './site-addresses';

interface StyleRun {
  folder: FolderDefinition;
  path: string;
  renderData: string;
  localize: (key: string) => string;
  /** Receives what the style adds to the page's head and body. */
  insertions: Insertion[];
}

const addressWithoutPage: ResolveAddress = (address) =>
  address.startsWith('lumis-theme/') ? `/${address}` : undefined;

/** What a style makes of render data, for an interface or a block. */
export async function styledHtml(
  { page, parameters, title }: Pick<InterfaceRequest, 'page' | 'parameters' | 'title'>,
  { folder, path, renderData, localize, insertions }: StyleRun,
): Promise<string> {
  const { output, requested } = await withFriendlyUrls(page, async (friendlyUrl) => {
    const ofRun: Insertion[] = [];
    const url = (address: string): string => friendlyUrl(themeUrl(page, address));
    const scope = pageScope({ parameters, title, insertions: ofRun, localize, url });
    return { output: await runStyle(folder.files, path, renderData, scope), requested: ofRun };
  });
  // A style may ask for the same one in each of its rows.
  const unique = [...groupBy(requested, ({ key }) => key).values()].flatMap((sameKey) => sameKey.slice(0, 1));

  function finishAll(resolve: ResolveAddress): { html: string; added: Insertion[] } {
    function resolveOwn(address: string): string | undefined {
      // A link in a rich text leads to the same place with a style and without one.
      const isOwn = isRelative(address) && !renderData.includes(escapeXml(`="${escapeAttribute(address)}"`));
      return isOwn ? resolve(address) : undefined;
    }
    const finish = (html: string): string => resolveInHtml(restorePlainText(html), resolveOwn);
    const added = unique.map((insertion) => ({ ...insertion, html: finish(insertion.html) }));
    return { html: finish(output), added };
  }
  const { html, added } = page ? await withNearbyAddresses(page, finishAll) : finishAll(addressWithoutPage);
  insertions.push(...added);
  return html;
}
