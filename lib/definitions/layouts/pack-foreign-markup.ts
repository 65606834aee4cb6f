import { type DefaultTreeAdapterTypes as Tree, serialize, serializeOuter } from 'parse5';
import { INNER_HTML, ISLAND_TAG, PURPOSE_MARK, SHARED_ISLAND_MARK } from '@/lib/base/routing';

/** The places that the page fills. */
const PLACEHOLDER = /<lum-(control|error|interface)\b|<[^<>]+ page:(holder|menu)=/;

/** What the page's React must not hydrate becomes one string: a template that waits for consent, and an island. */
export function packForeignMarkup<Parent extends Tree.ParentNode>(parent: Parent): Parent {
  for (const node of parent.childNodes) {
    if (!('attrs' in node)) continue;
    if ('content' in node) packTemplate(node);
    else if (node.tagName === ISLAND_TAG) packIsland(node);
    else packForeignMarkup(node);
  }
  return parent;
}

function packTemplate(template: Tree.Template): void {
  if (template.attrs.some(({ name }) => name === PURPOSE_MARK)) {
    template.attrs.push({ name: INNER_HTML, value: serialize(template) });
    template.content.childNodes = [];
  } else packForeignMarkup(template.content);
}

/** The string holds the island's own element too, so that other HTML for it makes a new island. */
function packIsland(island: Tree.Element): void {
  const html = serializeOuter(island);
  if (PLACEHOLDER.test(html)) {
    island.attrs.push({ name: SHARED_ISLAND_MARK, value: '' });
    packForeignMarkup(island);
    return;
  }
  island.tagName = 'lum-packed';
  island.nodeName = island.tagName;
  island.attrs = [
    { name: 'style', value: 'display:contents' },
    { name: INNER_HTML, value: html },
  ];
  island.childNodes = [];
}
