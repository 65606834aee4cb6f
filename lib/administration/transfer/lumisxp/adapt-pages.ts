// In LumisXP a channel's first page is its home page, whatever it shows, and editors work on pages of the site.
import { foldText, message } from '@/lib/base/language';
import { ALL_USERS, groupBy, REGISTERED_USERS } from '@/lib/base/platform';
import { byPosition, FRONT_PROPERTY, STANDS_ALONE_PROPERTY } from '@/lib/model/structure';
import { compareTexts, type Elements, isNode, lineageOf, type NodeElement, type Of, ofKind } from '../bundle/elements';
import { type Adapting, allElements, definitionOf, isOwn, placeOf, templateChain } from './adapting';
import { isLumisXpBuiltIn } from './built-ins';

type Page = Of<'page'>;

const HOME_NAME = /^(home|index|inicio|(pagina )?(inicial|principal))\b/i;

function isForAdministration({ catalog }: Adapting, all: Elements, { interfaces }: Page): boolean {
  const flags = interfaces.filter(isOwn).map((placed) => {
    const looksSo = isLumisXpBuiltIn(placed.interfaceId) && /admin[^.]*$/i.test(placed.interfaceId);
    return definitionOf(catalog, all, placed)?.isAdministration ?? looksSo;
  });
  return flags.length > 0 && flags.every(Boolean);
}

function isRestricted({ access }: NodeElement): boolean {
  if (!access) return false;
  const admitsAll = access.entries.some(({ principalId, allow }) => principalId === ALL_USERS && allow.length > 0);
  return (!access.inherits && !admitsAll) || access.entries.some(({ deny }) => deny.includes('VIEW'));
}

/** Its interfaces ask for their own permissions. This keeps guests from the empty frame around them. */
function closedToGuests(adapting: Adapting, all: Elements, page: Page): Page {
  adapting.plan.note(message('import_administration_page', { place: placeOf(adapting, page.id), name: page.name }));
  const lineage = lineageOf(all, page.id).flatMap((id) => all.get(id) ?? []);
  // A list of its own would open it to people whom the channel keeps out.
  const hasOwnRules = page.access !== null || lineage.filter(isNode).some(isRestricted);
  const entries = [{ principalId: REGISTERED_USERS, allow: ['VIEW' as const], deny: [] }];
  return { ...page, hidden: true, access: hasOwnRules ? page.access : { inherits: false, entries } };
}

/** A details interface with primary content needs no item, so its page has something to show at an address of its own. */
function withRole(adapting: Adapting, all: Elements, page: Page, isFirst: boolean): Page {
  const definitions = templateChain(all, page)
    .flatMap(({ interfaces }) => interfaces)
    .flatMap((placed) => definitionOf(adapting.catalog, all, placed) ?? []);
  const sources = definitions.flatMap(({ kind, sources: [source] }) =>
    kind === 'details' && source?.storage === 'portal' ? source : [],
  );
  const primary = sources.filter(({ metaData }) => metaData.includes('primaryContent'));
  if (primary.length === 0) {
    const needsItem = sources.length > 0 && !definitions.some(({ kind }) => kind === 'list');
    const about = { place: placeOf(adapting, page.id), name: page.name };
    if (needsItem) adapting.plan.note(message('import_page_needs_item', about));
    return page;
  }
  const isFront = isFirst && (primary.length < sources.length || primary.some(({ isPageTree }) => isPageTree));
  return { ...page, properties: { ...page.properties, [isFront ? FRONT_PROPERTY : STANDS_ALONE_PROPERTY]: ['true'] } };
}

function adaptChannelsPages(adapting: Adapting, all: Elements, pages: Page[]): Page[] {
  const ordered = pages.toSorted((a, b) => byPosition(a, b) || compareTexts(a.id, b.id));
  const open = ordered.filter((page) => !isForAdministration(adapting, all, page));
  // An export may leave all positions out.
  const firsts = open.filter(({ position }) => position === open[0]?.position);
  const home = firsts.find(({ name }) => HOME_NAME.test(foldText(name))) ?? firsts[0];
  return ordered.map((page) => {
    if (!open.includes(page)) {
      const isBeforeOthers = open.some(({ position }) => position >= page.position);
      const position = isBeforeOthers ? (ordered.at(-1)?.position ?? 0) + 1 : page.position;
      return { ...closedToGuests(adapting, all, page), position };
    }
    const isOvertaken = page === home && page !== open[0];
    return { ...withRole(adapting, all, page, page === home), position: page.position - Number(isOvertaken) };
  });
}

export function adaptPages(adapting: Adapting): void {
  const { incoming } = adapting;
  const all = allElements(adapting);
  const pages = ofKind(incoming.values(), 'page').filter(({ isTemplate }) => !isTemplate);
  for (const siblings of groupBy(pages, ({ channelId }) => channelId).values()) {
    for (const page of adaptChannelsPages(adapting, all, siblings)) incoming.set(page.id, page);
  }
}
