import { escapeAttribute } from 'entities';
import { type Insertion, pageScope } from '@/lib/base/expressions';
import { groupBy } from '@/lib/base/platform';
import { escapeXml } from '@/lib/base/xml';
import type { StyleFile } from '@/lib/definitions/catalog';
import { type ResolveAddress, resolveInHtml } from '@/lib/definitions/layouts';
import { restorePlainText, runStyle } from '@/lib/rendering/styles';
import { withNearbyAddresses } from './nearby-addresses';
import { withFriendlyUrls } from './parameter-paths/friendly-urls';
import type { InterfaceRequest, PageRequest } from './request';
import { isRelative, themeUrl } from './site-addresses';

export interface StyleRun extends StyleFile {
  localize: (key: string) => string;
  /** Receives what the style adds to the page's head and body. */
  insertions: Insertion[];
}

interface StyleOutput {
  html: string;
  added: Insertion[];
}

const addressWithoutPage: ResolveAddress = (address) =>
  address.startsWith('lumis-theme/') ? `/${address}` : undefined;

/**
 * Resolves the addresses that a style wrote itself. A link in a rich text leads to the same place with a style and without one.
 * @param wasGiven whether the style's data holds this piece of HTML
 */
export async function withOwnAddresses(
  page: PageRequest | undefined,
  output: StyleOutput,
  wasGiven: (html: string) => boolean,
): Promise<StyleOutput> {
  function finishAll(resolve: ResolveAddress): StyleOutput {
    function resolveOwn(address: string): string | undefined {
      const isOwn = isRelative(address) && !wasGiven(`="${escapeAttribute(address)}"`);
      return isOwn ? resolve(address) : undefined;
    }
    const added = output.added.map((insertion) => ({ ...insertion, html: resolveInHtml(insertion.html, resolveOwn) }));
    return { html: resolveInHtml(output.html, resolveOwn), added };
  }
  return page ? withNearbyAddresses(page, finishAll) : finishAll(addressWithoutPage);
}

/** What an XSL or script style makes of render data, for an interface or a block. */
export async function styledHtml(
  { page, parameters, title }: Pick<InterfaceRequest, 'page' | 'parameters' | 'title'>,
  { folder, path, localize, insertions }: StyleRun,
  renderData: string,
): Promise<string> {
  const { output, requested } = await withFriendlyUrls(page, async (friendlyUrl) => {
    const ofRun: Insertion[] = [];
    const url = (address: string): string => friendlyUrl(themeUrl(page, address));
    const scope = pageScope({ parameters, title, insertions: ofRun, localize, url });
    return { output: await runStyle(folder.files, path, renderData, scope), requested: ofRun };
  });
  // A style may ask for the same one in each of its rows.
  const unique = [...groupBy(requested, ({ key }) => key).values()].flatMap((sameKey) => sameKey.slice(0, 1));
  const restored = {
    html: restorePlainText(output),
    added: unique.map((insertion) => ({ ...insertion, html: restorePlainText(insertion.html) })),
  };
  const { html, added } = await withOwnAddresses(page, restored, (piece) => renderData.includes(escapeXml(piece)));
  insertions.push(...added);
  return html;
}
