import { findInterface, type InterfaceKind } from '@/lib/definitions/catalog';
import { adminHref, ITEM_PARAMETER, PANEL_PARAMETER } from '@/lib/base/routing';
import { publishingBar } from '../editing/publishing-bar';
import { Control, type DouiContext } from './control';

/** The admin screen of the service's interface that has an id or, without one, a kind. */
export function screenHref(
  { request, service, locale }: DouiContext,
  kind: InterfaceKind | undefined,
  id?: string,
  itemId?: string,
): string | undefined {
  const target = id
    ? service.interfaces.find((each) => each.id === id || each.ownId === id.replace(/^\./, ''))
    : findInterface(service, kind, request.definition.sources[0]?.id);
  return (
    target && adminHref(request.instance.id, target.ownId, { locale, ...(itemId && { [ITEM_PARAMETER]: itemId }) })
  );
}

/** Every built-in button. One that leads nowhere is left out. */
export class Button extends Control {
  override async setRenderData(): Promise<void> {
    const { context, attributes, definition } = this;
    const { request } = context;
    const text = (key: string): string => this.text ?? context.localize(key);
    const link = (href: string | undefined, key: string, className = 'lum-button'): void =>
      void (this.view = href ? { kind: 'link', href, text: text(key), className } : undefined);
    const onClick = attributes.type?.toLowerCase();
    if (definition.type === 'lum_addButton')
      return link(screenHref(context, 'add', attributes.interfaceId), 'STR_ADD', 'lum-button lum-primary');
    // In a list, each row is its own way to the edit form.
    if (definition.type === 'lum_editButton') {
      const itemId = request.page?.destination?.item?.id ?? request.parameters.get(ITEM_PARAMETER);
      return link(itemId ? screenHref(context, 'edit', attributes.interfaceId, itemId) : undefined, 'STR_EDIT');
    }
    if (definition.type === 'lum_cancelButton' || onClick === 'cancel' || onClick === 'closewindow') {
      return link(
        request.page || request.parameters.has(PANEL_PARAMETER) ? undefined : screenHref(context, 'adminList'),
        'STR_CANCEL',
      );
    }
    if (attributes.href ?? attributes.interfaceId)
      return link(attributes.href ?? screenHref(context, undefined, attributes.interfaceId), definition.id);

    const isDelete = definition.type === 'lum_deleteButton';
    const actionId = attributes.processActionId ?? (isDelete ? 'delete' : 'commit');
    if (!request.definition.actions.some(({ id }) => id === actionId)) return;
    const { transition } = attributes;
    // What the portal stores goes to the trash, and can be brought back.
    const isFinal = isDelete && context.sources[0]?.storage !== 'portal';
    const bar =
      definition.type === 'lum_okButton' ? await publishingBar(context, context.actionUrl(actionId)) : undefined;
    const saveLabel = request.page ? 'STR_SEND' : 'STR_SAVE';
    const saveClass = transition ? 'lum-bulk' : 'lum-primary';
    this.view = bar ?? {
      kind: 'button',
      transition,
      text: text(isDelete ? 'STR_DELETE' : saveLabel),
      action: context.actionUrl(actionId),
      className: `lum-button ${isDelete ? 'lum-danger' : saveClass}`,
      confirm: isFinal ? context.localize('STR_CONFIRM_DELETE') : undefined,
      skipsValidation: isDelete,
    };
  }
}
