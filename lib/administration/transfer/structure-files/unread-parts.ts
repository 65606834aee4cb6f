// Tells what an export holds and an import has no use for.
import { posix } from 'node:path';
import { type Message, message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { placeIn } from './read-parts';

const COMMON = 'id name access-control-list property-bag cache-pages friendly-url-pattern';
const NODE = `${COMMON} slug description translations position hidden template`;

/** The children that are read, by the name of their parent. */
const READ = new Map(
  Object.entries({
    channel: `${NODE} parent-id default-page-template-id themes locale website groups users local-group-prefix omitted`,
    page: `${NODE} unpublished parent-template-id layout-type layout-file layout interface-instances`,
    'service-instance': `${COMMON} service-id workflow workflow-permissions branch-permissions dependencies rest-enabled
      rest-short-name`,
    'interface-instance': `id service-instance-id interface-id applied-interface-style-id parent-interface-instance-id
      position custom-properties`,
  }).map(([name, children]) => [name, children.split(/\s+/)]),
);

/** One note for each name, at its first place. */
export function unreadElements(roots: XmlElement[]): Message[] {
  const parents = roots.flatMap((root) => [root, ...root.all('interface-instances/interface-instance')]);
  const unread = parents.flatMap(({ name, elements }) =>
    elements.filter((child) => READ.get(name)?.includes(child.name) === false),
  );
  const furtherThemes = roots.flatMap((root) => root.all('themes/theme').slice(1));
  const byName = [...groupBy(unread, ({ name }) => name)].flatMap(([name, [first, ...others]]) =>
    first ? message('import_element_unread', { place: placeIn(first), name, count: others.length }) : [],
  );
  const themes = furtherThemes.map((theme) =>
    message('import_theme_further', { place: placeIn(theme), theme: theme.text }),
  );
  return [...byName, ...themes];
}

/** One note for each folder. */
export function unreadFiles(paths: string[]): Message[] {
  return [...groupBy(paths, (path) => posix.dirname(path)).values()].map(([file = '', ...others]) =>
    message('import_file_unread', { file, count: others.length }),
  );
}
