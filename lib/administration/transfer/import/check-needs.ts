// Checks the services, themes, styles and templates that an element needs, which the portal may lack.
import { message } from '@/lib/base/language';
import type { InterfaceDefinition } from '@/lib/definitions/catalog';
import type { Bundle } from '../bundle/bundle';
import { type Element, lineageOf, type Of } from '../bundle/elements';
import { type Placed, placeOf } from '../lumisxp/adapting';
import { isLumisXpBuiltIn } from '../lumisxp/built-ins';
import { chooseHosts } from './choose-hosts';
import { chooseTemplate, type TemplateChoices } from './choose-template';
import type { StylePlan } from './plan-styles';

export interface Needs extends Pick<StylePlan, 'catalog' | 'ids'>, TemplateChoices {
  bundle: Bundle;
  /** The one that was asked for the imported website. */
  host?: string;
}

/** What LumisXP has built in cannot be installed, so it holds up no structure folder. The plan has a note on it. */
const isExcused = ({ bundle }: Needs, id: string): boolean => bundle.format === 'folder' && isLumisXpBuiltIn(id);

/** The id that an interface instance's style has here. */
function checkStyle(needs: Needs, page: Of<'page'>, placed: Placed, definition?: InterfaceDefinition): string | null {
  const { bundle, plan, ids } = needs;
  const styleId = placed.styleId && (ids.get(placed.styleId) ?? placed.styleId);
  if (!styleId || definition?.styles.some(({ id }) => id === styleId)) return styleId;
  const isOfBuiltIn = isExcused(needs, placed.interfaceId);
  if (isOfBuiltIn && !definition) return styleId;
  const style = bundle.styles.find(({ record }) => record?.id === styleId);
  const path = style?.path.replaceAll('\\', '/') ?? '';
  if (definition && path.endsWith('DouiControls.xsl')) return 'lum_default';
  const name = style ? `${style.record?.name} (${style.path})` : styleId;
  const cannotBeHad = bundle.isFromLumisXp && /^\/?lumis\/|\.(groovy|jsp)$/i.test(path);
  if (isOfBuiltIn || (definition && cannotBeHad)) {
    plan.note(message('import_style_lacking', { place: placeOf(needs, style ? styleId : placed.id), name }));
    return null;
  }
  plan.missing('style', name, page.name);
  return styleId;
}

function checkPage(needs: Needs, page: Of<'page'>): Of<'page'> {
  const { plan, after, catalog } = needs;
  const above = lineageOf(after, page.channelId).map((id) => after.get(id) as Of<'channel'>);
  const theme = above.find((channel) => channel.theme)?.theme ?? '';
  const hasLayout = catalog.themes.get(theme)?.layouts.has(page.layoutFile ?? '') ?? isExcused(needs, theme);
  if (page.layoutFile && !hasLayout) {
    plan.missing('layout', page.layoutFile, page.name);
  }
  const interfaces = page.interfaces.flatMap((placed) => {
    const instance = after.get(placed.serviceInstanceId);
    if (instance?.kind !== 'serviceInstance') {
      plan.missing('serviceInstance', `${placed.serviceInstanceId} (${placed.interfaceId})`, page.name);
      return [];
    }
    const definition = catalog.services.get(instance.serviceId)?.interfaces.find(({ id }) => id === placed.interfaceId);
    if (!definition && !isExcused(needs, placed.interfaceId)) plan.missing('interface', placed.interfaceId, page.name);
    return { ...placed, styleId: checkStyle(needs, page, placed, definition) };
  });
  return { ...page, interfaces, templateId: chooseTemplate(needs, page) };
}

function checkWebsite(needs: Needs, website: Of<'website'>): Of<'website'> {
  const { plan, after } = needs;
  const pageLinks = website.pageLinks.filter(({ pageId, channelId }) => {
    const missingId = [pageId, channelId].find((id) => id && !after.has(id));
    if (missingId) plan.missing('page', missingId, website.name);
    return !missingId;
  });
  return { ...website, pageLinks, ...chooseHosts(needs, website) };
}

/** Reports what is missing, and returns the element without what cannot be stored. */
export function checkNeeds(needs: Needs, element: Element): Element {
  const { plan, catalog } = needs;
  const { name } = element;
  switch (element.kind) {
    case 'channel':
      if (element.theme && !catalog.themes.has(element.theme) && !isExcused(needs, element.theme)) {
        plan.missing('theme', element.theme, name);
      }
      return { ...element, defaultTemplateId: chooseTemplate(needs, element) };
    case 'page':
      return checkPage(needs, element);
    case 'serviceInstance':
      if (!catalog.services.has(element.serviceId) && !isExcused(needs, element.serviceId)) {
        plan.missing('service', element.serviceId, name);
      }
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
