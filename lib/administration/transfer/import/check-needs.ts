// Checks the services, themes, styles and templates that an element needs, which the portal may lack.
import { message } from '@/lib/base/language';
import { type Element, lineageOf, type Of, ofKind } from '../bundle/elements';
import { chooseTemplate, type TemplateChoices } from './choose-template';
import type { StylePlan } from './plan-styles';

export interface Needs extends Pick<StylePlan, 'catalog' | 'ids'>, TemplateChoices {
  styleNames: Map<string, string>;
}

function checkPage(needs: Needs, page: Of<'page'>): Of<'page'> {
  const { plan, after, catalog, ids } = needs;
  const above = lineageOf(after, page.channelId).map((id) => after.get(id) as Of<'channel'>);
  const theme = above.find((channel) => channel.theme)?.theme ?? '';
  if (page.layoutFile && !catalog.themes.get(theme)?.layouts.has(page.layoutFile)) {
    plan.missing('layout', page.layoutFile, page.name);
  }
  const interfaces = page.interfaces.flatMap((placed) => {
    const instance = after.get(placed.serviceInstanceId);
    if (instance?.kind !== 'serviceInstance') {
      plan.missing('serviceInstance', `${placed.serviceInstanceId} (${placed.interfaceId})`, page.name);
      return [];
    }
    const definition = catalog.services.get(instance.serviceId)?.interfaces.find(({ id }) => id === placed.interfaceId);
    const styleId = placed.styleId && (ids.get(placed.styleId) ?? placed.styleId);
    if (!definition) plan.missing('interface', placed.interfaceId, page.name);
    if (styleId && !definition?.styles.some(({ id }) => id === styleId)) {
      plan.missing('style', needs.styleNames.get(styleId) ?? styleId, page.name);
    }
    return { ...placed, styleId };
  });
  return { ...page, interfaces, templateId: chooseTemplate(needs, page) };
}

/** Hosts belong to an environment, so a website keeps those that it has here, and takes none from another. */
function checkWebsite({ plan, current, after }: Needs, website: Of<'website'>): Of<'website'> {
  const others = ofKind(after.values(), 'website').filter(({ id }) => id !== website.id && current.has(id));
  const pageLinks = website.pageLinks.filter(({ pageId, channelId }) => {
    const missingId = [pageId, channelId].find((id) => id && !after.has(id));
    if (missingId) plan.missing('page', missingId, website.name);
    return !missingId;
  });
  const existing = current.get(website.id);
  if (existing?.kind === 'website') {
    return { ...website, pageLinks, hosts: existing.hosts, isDefault: existing.isDefault };
  }
  const hosts = website.hosts.filter((host) => !others.some((other) => other.hosts.includes(host)));
  const isDefault = website.isDefault && !others.some((other) => other.isDefault);
  if (hosts.length < website.hosts.length || (hosts.length === 0 && !isDefault)) {
    plan.note(message('website_needs_host', { name: website.name }));
  }
  return { ...website, pageLinks, hosts, isDefault };
}

/** Reports what is missing, and returns the element without what cannot be stored. */
export function checkNeeds(needs: Needs, element: Element): Element {
  const { plan, catalog } = needs;
  const { name } = element;
  switch (element.kind) {
    case 'channel':
      if (element.theme && !catalog.themes.has(element.theme)) plan.missing('theme', element.theme, name);
      return { ...element, defaultTemplateId: chooseTemplate(needs, element) };
    case 'page':
      return checkPage(needs, element);
    case 'serviceInstance':
      if (!catalog.services.has(element.serviceId)) plan.missing('service', element.serviceId, name);
      if (element.workflowId && !catalog.workflows.has(element.workflowId)) {
        plan.missing('workflow', element.workflowId, name);
      }
      return element;
    case 'website':
      return checkWebsite(needs, element);
    default:
      return element;
  }
}
