// A site in LumisXP's layout. The same site gives the same bytes: all is sorted, and defaults are left out.
import anyAscii from 'any-ascii';
import { groupBy } from '@/lib/base/platform';
import { writeElement } from '@/lib/base/xml';
import { PATTERN_PROPERTY } from '@/lib/model/urls';
import type { Site } from '../bundle/bundle';
import { byId, compareTexts, isNode, type NodeElement, type Of, ofKind, ownerOf } from '../bundle/elements';
import { writeBlueprintFiles } from './blueprint-files';
import { type Attributes, leaf, type Lines, list, parent, textElement, xmlFile } from './xml-lines';

export const GLOBAL_FOLDER = 'lum_global';
const PREFIXES = { channel: 'ch', page: 'pg', serviceInstance: 'si' };

const CACHE_PAGES = new Map([
  ['true', 'ENABLED'],
  ['false', 'DISABLED'],
]);

const sorted = <Value>(record: Record<string, Value>): [string, Value][] =>
  Object.entries(record).sort(([a], [b]) => compareTexts(a, b));

/** A file name that every system allows. An empty or reserved one gets an underscore. */
export const safeName = (name: string): string =>
  anyAscii(name)
    .replace(/[^A-Za-z0-9-]+/g, '_')
    .slice(0, 50)
    .replace(/^(lum_global|node_modules|con|prn|aux|nul|com\d|lpt\d)?$/i, '$&_');

class Writer {
  constructor(private readonly site: Site) {}

  private principal(id: string): Attributes {
    const { type, name } = this.site.principals.get(id) ?? {};
    return { 'principal-id': id, 'principal-type': type, 'principal-name': name };
  }

  private common({ access, properties }: NodeElement): Lines {
    const singleValue = (name: string): string | undefined =>
      properties[name]?.length === 1 ? properties[name][0] : undefined;
    // LumisXP has elements of their own for these properties.
    const special = new Map([
      ['cachePages', leaf('cache-pages', CACHE_PAGES.get(singleValue('cachePages') ?? ''))],
      [PATTERN_PROPERTY, leaf('friendly-url-pattern', singleValue(PATTERN_PROPERTY))],
    ]);
    const others = sorted(properties).filter(([name]) => !special.get(name)?.length);
    const entries = list('entries', access?.entries ?? [], ({ principalId, allow, deny }) =>
      parent(
        'entry',
        this.principal(principalId),
        leaf('allow-permissions', allow.join(' ') || null),
        leaf('deny-permissions', deny.join(' ') || null),
      ),
    );
    return [
      ...[...special.values()].flat(),
      ...parent('access-control-list', {}, access?.inherits === false ? textElement('inherit', 'false') : [], entries),
      ...list('property-bag', others, ([name, values]) =>
        parent(
          'property',
          { name },
          list('default-values', values, (each) => textElement('value', each)),
        ),
      ),
    ];
  }

  private texts(node: Of<'channel' | 'page'>): Lines {
    const textLines = ({
      name,
      slug,
      description,
    }: Partial<Pick<typeof node, 'name' | 'slug' | 'description'>>): Lines =>
      [leaf('name', name), leaf('slug', slug), leaf('description', description)].flat();
    const translations = list('translations', sorted(node.translations), ([locale, texts]) =>
      parent('translation', { locale }, textLines(texts)),
    );
    return [textLines(node), translations, leaf('position', node.position), leaf('hidden', node.hidden)].flat();
  }

  channel(channel: Of<'channel'>, groups: Of<'group'>[], users: Of<'user'>[], website?: Of<'website'>): string {
    return xmlFile(
      'channel',
      leaf('id', channel.id),
      leaf('parent-id', channel.parentId),
      this.texts(channel),
      leaf('default-page-template-id', channel.defaultTemplateId),
      this.common(channel),
      parent('themes', {}, leaf('theme', channel.theme)),
      parent(
        'locale',
        {},
        list('supported-locales', website?.locales ?? [], (locale) => leaf('locale', locale)),
      ),
      website ? websiteLines(website) : [],
      leaf('local-group-prefix', channel.localPrefix),
      list('users', users, ({ id, name, login, email, isDisabled }) =>
        parent(
          'user',
          {},
          leaf('id', id),
          leaf('name', name),
          leaf('login', login),
          leaf('email', email),
          leaf('disabled', isDisabled),
        ),
      ),
      list('groups', groups, ({ id, name, externalNames, members }) =>
        parent(
          'group',
          { alias: safeName(name).toLowerCase() },
          leaf('id', id),
          leaf('name', name),
          externalNames.flatMap((each) => textElement('external-name', each)),
          list('members', members, ({ principalId }) => parent('member', this.principal(principalId))),
        ),
      ),
      list('omitted', this.site.omitted.get(channel.id) ?? [], (id) => leaf('id', id)),
    );
  }

  page(page: Of<'page'>): string {
    const holders = [...groupBy(page.interfaces, ({ holder }) => holder)].map(([id, placed]) =>
      writeElement('holder', { id }, ...placed.map((each) => `<interface id="${each.id}"/>`)),
    );
    return xmlFile(
      'page',
      leaf('id', page.id),
      this.texts(page),
      leaf('template', page.isTemplate),
      leaf('unpublished', !page.isPublished),
      leaf('parent-template-id', page.templateId),
      leaf('layout-type', page.layoutFile && 'LAYOUT_FILE'),
      leaf('layout-file', page.layoutFile),
      holders.length > 0 ? [`<layout><![CDATA[<layout>${holders.join('')}</layout>]]></layout>`] : [],
      this.common(page),
      list('interface-instances', page.interfaces, (placed) =>
        parent(
          'interface-instance',
          {},
          leaf('id', placed.id),
          leaf('service-instance-id', placed.serviceInstanceId),
          leaf('interface-id', placed.interfaceId),
          leaf('applied-interface-style-id', placed.styleId),
          textElement('position', String(placed.position)),
          list('custom-properties', sorted(placed.properties), ([name, values]) =>
            values.flatMap((each) => textElement('custom-property', each, { name })),
          ),
        ),
      ),
    );
  }

  serviceInstance(instance: Of<'serviceInstance'>): string {
    return xmlFile(
      'service-instance',
      leaf('id', instance.id),
      leaf('name', instance.name),
      leaf('service-id', instance.serviceId),
      leaf('rest-enabled', instance.restName !== null),
      leaf('rest-short-name', instance.restName),
      leaf('workflow', instance.workflowId),
      list('workflow-permissions', instance.workflowRoles, ({ principalId, role, permission }) =>
        parent(
          'workflow-permission',
          this.principal(principalId),
          textElement('role', role, { type: 'allow', permission }),
        ),
      ),
      list('branch-permissions', instance.branchGrants, ({ contentId, principalId, permission }) =>
        parent(
          'branch-permission',
          this.principal(principalId),
          leaf('content-id', contentId),
          leaf('allow', permission),
        ),
      ),
      this.common(instance),
    );
  }
}

function websiteLines({ id, name, hosts, isDefault, timeZone, pageLinks, redirects }: Of<'website'>): Lines {
  return parent(
    'website',
    {},
    [leaf('id', id), leaf('name', name), leaf('default', isDefault), leaf('time-zone', timeZone)].flat(),
    hosts.flatMap((host) => leaf('host', host)),
    pageLinks.flatMap((link) =>
      parent(
        'page-link',
        { id: link.id, type: link.type },
        [leaf('page-id', link.pageId), leaf('channel-id', link.channelId), leaf('status', link.status)].flat(),
        leaf('priority', link.priority),
        sorted(link.rules).flatMap(([by, values]) =>
          parent(
            'rule',
            { by },
            values.flatMap((each) => textElement('value', each)),
          ),
        ),
      ),
    ),
    redirects.flatMap((redirect) => parent('redirect', redirect)),
  );
}

/** Returns the text of each file, by its path. */
export function writeStructure(site: Site): Map<string, string> {
  const files = new Map(writeBlueprintFiles(site.blueprints));
  const writer = new Writer(site);
  const all = byId(site.elements);
  const byOwner = groupBy(site.elements, (element) => (all.has(ownerOf(element) ?? '') ? ownerOf(element) : null));
  function addNodes(ownerId: string | null, folder: string): void {
    const nodes = (byOwner.get(ownerId) ?? []).filter(isNode);
    const namesakes = groupBy(nodes, ({ kind, name }) => kind + safeName(name).toLowerCase());
    for (const node of nodes) {
      const isUnique = namesakes.get(node.kind + safeName(node.name).toLowerCase())?.length === 1;
      const name = safeName(node.name) + (isUnique ? '' : `.${node.id}`);
      const fileName = `${PREFIXES[node.kind]}_${name}.xml`;
      if (node.kind === 'page') files.set(folder + fileName, writer.page(node));
      else if (node.kind === 'serviceInstance') files.set(folder + fileName, writer.serviceInstance(node));
      else {
        const channelFolder = `${folder}${name}/`;
        const children = byOwner.get(node.id) ?? [];
        const [website] = ofKind(children, 'website');
        files.set(
          channelFolder + fileName,
          writer.channel(node, ofKind(children, 'group'), ofKind(children, 'user'), website),
        );
        addNodes(node.id, channelFolder);
      }
    }
  }
  addNodes(null, '');
  for (const { id, name, channelId } of ofKind(site.elements, 'project')) {
    files.set(
      `${GLOBAL_FOLDER}/project/${id}.xml`,
      xmlFile('project', leaf('id', id), leaf('name', name), leaf('channel-id', channelId)),
    );
  }
  for (const { id, name, channelId, type, targetId } of ofKind(site.elements, 'goal')) {
    const lines = [leaf('channel-id', channelId), leaf('type', type), leaf('target-id', targetId)];
    files.set(`${GLOBAL_FOLDER}/goal/${id}.xml`, xmlFile('goal', leaf('id', id), leaf('name', name), ...lines));
  }
  for (const { folderId, path, text, record } of site.styles) {
    if (text !== undefined) files.set(`${GLOBAL_FOLDER}/file/${folderId}/${path}`, text);
    if (!record) continue;
    const { id, interfaceId, name } = record;
    const lines = [leaf('id', id), leaf('interface-id', interfaceId), leaf('name', name), leaf('file-path', path)];
    files.set(
      `${GLOBAL_FOLDER}/style/${safeName(interfaceId)}/${safeName(id)}.xml`,
      xmlFile('interface-style', ...lines),
    );
  }
  return new Map([...files].sort(([a], [b]) => compareTexts(a, b)));
}
