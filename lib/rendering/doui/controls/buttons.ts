import { adminHref, ITEM_PARAMETER, PANEL_PARAMETER, RETURN_PARAMETER, returnPath, toQuery } from '@/lib/base/routing';
import { findInterface, type InterfaceDefinition, type InterfaceKind } from '@/lib/definitions/catalog';
import { hrefAround, pageOfScreen, passedOn } from '../editing/placed-screens';
import { publishingBar } from '../editing/publishing-bar';
import { placementOf } from '../request';
import type { View } from '../views';
import { Control, type DouiContext } from './control';

/** The service's interface that has an id or, without one, a kind. */
function findScreen(
  { request, service }: DouiContext,
  kind?: InterfaceKind,
  id?: string,
): InterfaceDefinition | undefined {
  if (id) return service.interfaces.find((each) => each.id === id || each.ownId === id.replace(/^\./, ''));
  const sourceId = request.definition.sources[0]?.id;
  // Of several, the one that the frame around the screen stands for.
  const framed = service.interfaces.find(
    (each) => each.id === request.framed?.interfaceId && each.kind === kind && each.sources[0]?.id === sourceId,
  );
  return framed ?? findInterface(service, kind, sourceId);
}

/** The admin screen of such an interface. */
export function screenHref(
  context: DouiContext,
  kind: InterfaceKind | undefined,
  id?: string,
  itemId?: string,
): string | undefined {
  const { request, locale } = context;
  const target = findScreen(context, kind, id);
  if (!target) return undefined;
  const query: Record<string, string> = itemId ? { locale, [ITEM_PARAMETER]: itemId } : { locale };
  return adminHref(request.instance.id, target.ownId, { ...query, ...passedOn(request) });
}

/** Returns a function that leads to a form. From a page that is the page which the markers lead to, if there is one. */
export async function formLinks(
  context: DouiContext,
  kind: 'add' | 'edit',
  id?: string,
): Promise<(itemId?: string) => string | undefined> {
  const { request } = context;
  const form = findScreen(context, kind, id);
  const path = form && (await pageOfScreen(request, form));
  if (!path) return (itemId) => screenHref(context, kind, id, itemId);
  const wayBack = await hrefAround(request);
  return (itemId) => {
    const query = new URLSearchParams();
    if (itemId) query.set(ITEM_PARAMETER, itemId);
    if (wayBack) query.set(RETURN_PARAMETER, wayBack);
    return path + toQuery(query);
  };
}

/** Where a form leads back to: the page that someone came from, or else its list. A form that is itself the page has none. */
function cancelHref(context: DouiContext): string | undefined {
  const { request } = context;
  if (request.page || request.parameters.has(PANEL_PARAMETER)) return undefined;
  const wayBack = returnPath(request.parameters.get(RETURN_PARAMETER));
  return wayBack ?? (placementOf(request) ? undefined : screenHref(context, 'adminList'));
}

/** Every built-in button. One that leads nowhere is left out. */
export class Button extends Control {
  override async setRenderData(): Promise<void> {
    const link = await this.link();
    if (!link) {
      this.view = await this.actionView();
    } else if (link.href) {
      const { href, textKey, className = 'lum-button' } = link;
      this.view = { kind: 'link', href, text: this.textOr(textKey), className };
    }
  }

  private textOr(key: string): string {
    return this.text ?? this.context.localize(key);
  }

  /** Undefined for a button that runs an action. */
  private async link(): Promise<{ href?: string; textKey: string; className?: string } | undefined> {
    const { context, attributes, definition } = this;
    const { request } = context;
    if (definition.type === 'lum_addButton') {
      const hrefOf = await formLinks(context, 'add', attributes.interfaceId);
      return { href: hrefOf(), textKey: 'STR_ADD', className: 'lum-button lum-primary' };
    }
    if (definition.type === 'lum_editButton') {
      // A list has no current item. There, each row links to the edit form.
      const itemId = request.page?.destination?.item?.id ?? request.parameters.get(ITEM_PARAMETER);
      if (!itemId) return { textKey: 'STR_EDIT' };
      const hrefOf = await formLinks(context, 'edit', attributes.interfaceId);
      return { href: hrefOf(itemId), textKey: 'STR_EDIT' };
    }
    const onClick = attributes.type?.toLowerCase();
    if (definition.type === 'lum_cancelButton' || onClick === 'cancel' || onClick === 'closewindow') {
      return { href: cancelHref(context), textKey: 'STR_CANCEL' };
    }
    if (attributes.href ?? attributes.interfaceId) {
      const href = attributes.href ?? screenHref(context, undefined, attributes.interfaceId);
      return { href, textKey: definition.id };
    }
    return undefined;
  }

  private async actionView(): Promise<View | undefined> {
    const { context, attributes, definition } = this;
    const { request } = context;
    const isDelete = definition.type === 'lum_deleteButton';
    const actionId = attributes.processActionId ?? (isDelete ? 'delete' : 'commit');
    if (!request.definition.actions.some(({ id }) => id === actionId)) return undefined;
    const { transition } = attributes;
    // What the portal stores goes to the trash, and can be brought back.
    const isFinal = isDelete && context.sources[0]?.storage !== 'portal';
    const bar =
      definition.type === 'lum_okButton' ? await publishingBar(context, context.actionUrl(actionId)) : undefined;
    const saveLabel = request.page ? 'STR_SEND' : 'STR_SAVE';
    const saveClass = transition ? 'lum-bulk' : 'lum-primary';
    if (bar) return bar;
    return {
      kind: 'button',
      transition,
      text: this.textOr(isDelete ? 'STR_DELETE' : saveLabel),
      action: context.actionUrl(actionId),
      className: `lum-button ${isDelete ? 'lum-danger' : saveClass}`,
      confirm: isFinal ? context.localize('STR_CONFIRM_DELETE') : undefined,
      skipsValidation: isDelete,
    };
  }
}
