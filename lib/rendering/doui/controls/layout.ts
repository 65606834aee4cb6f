import { escapeAttribute } from 'entities';
import { recordLifetime } from '@/lib/base/platform';
import { TICKET_PATH } from '@/lib/base/routing';
import { type ControlType, isTrue } from '@/lib/definitions/catalog';
import { isSafeAddress, isShownAsHtml } from '@/lib/definitions/fields';
import { resourceOfPage } from '@/lib/features/search';
import { can } from '@/lib/model/access';
import { linksTo } from '@/lib/model/urls';
import { autosaveOptions } from '../editing/autosave-options';
import { openedName } from '../editing/opened-settings';
import type { GuardView, View } from '../views';
import { Control, DataBoundControl, rulesOf } from './control';
import { Input } from './input';

type Tag = Extract<View, { kind: 'container' }>['tag'];

export const CONTAINERS: Partial<Record<ControlType | 'custom', [Tag, string]>> = {
  lum_div: ['div', ''],
  lum_span: ['span', ''],
  lum_table: ['table', 'lum-layout-table'],
  lum_tr: ['tr', ''],
  lum_td: ['td', ''],
  lum_controlGroup: ['fieldset', 'lum-group'],
  lum_tabs: ['div', 'lum-tabs'],
  lum_tab: ['fieldset', 'lum-group'],
  lum_interfaceHeader: ['div', 'lum-header'],
  lum_interfaceHeaderButtons: ['div', 'lum-buttons lum-header-buttons'],
  lum_interfaceButtons: ['div', 'lum-buttons'],
  lum_footer: ['footer', 'lum-footer'],
};

export class Container extends Control {
  override setRenderData(): void {
    const [tag, className] = CONTAINERS[this.definition.type] ?? ['div', ''];
    const isFolded = isTrue(this.attributes.collapsed);
    const hasError = (control: Control): boolean =>
      this.context.errors.has(control.definition.id) || control.children.some(hasError);
    this.view = {
      kind: 'container',
      tag: isFolded ? 'details' : tag,
      isOpen: isFolded && hasError(this),
      className: `${className} ${this.attributes.class ?? ''}`.trim(),
      title: this.text,
    };
  }
}

/** A label, a text or HTML: the definition's own, or the value of the field that `dataId` names. */
export class Text extends DataBoundControl {
  override loadFromRequest(): void {}

  override async setRenderData(): Promise<void> {
    const isLabel = this.definition.type === 'lum_label';
    const field = this.attributes.dataId && this.field;
    if (field && !isLabel) await super.setRenderData();
    let text = this.text ?? '';
    if (field) text = isLabel ? this.context.localize(field.name) : this.value;
    const isHtml = field ? isShownAsHtml(field) && !isLabel : this.definition.type === 'lum_html';
    this.view = isHtml
      ? { kind: 'html', html: text }
      : { kind: 'text', text, className: isLabel ? 'lum-label' : undefined };
  }
}

export class Script extends Control {
  override setRenderData(): void {
    const source = this.attributes.src ?? this.attributes.path;
    const attribute = (name: string, value?: string): string => (value ? ` ${name}="${escapeAttribute(value)}"` : '');
    const attributes = attribute('src', source) + attribute('nonce', this.context.request.nonce);
    this.view = { kind: 'html', html: `<script${attributes}>${this.definition.text ?? ''}</script>` };
  }
}

const NO_PAGE_SECONDS = 60;

export class Link extends DataBoundControl {
  override loadFromRequest(): void {}

  override async setRenderData(): Promise<void> {
    await super.setRenderData();
    const given = this.attributes.href ?? this.attributes.url ?? (isSafeAddress(this.value) ? this.value : undefined);
    const href = given ?? (await this.pathOfInterface());
    if (href) this.view = { kind: 'link', href, text: this.text ?? href };
  }

  /** Of the page that holds the instance's interface which `interfaceId` names. */
  private async pathOfInterface(): Promise<string | undefined> {
    const { page, structure, catalog, service, instance, locale } = this.context.request;
    const { interfaceId } = this.attributes;
    if (!page || !interfaceId) return undefined;
    const fullIds = [interfaceId, `${service.id}.${interfaceId}`];
    const target = structure.rows.interfaceInstances
      .filter((placed) => placed.serviceInstanceId === instance.id && fullIds.includes(placed.interfaceId))
      .map(({ pageId }) => structure.page(pageId))
      .find(({ id, isTemplate, isPublished }) => !isTemplate && isPublished && can(page, 'VIEW', id));
    if (!target) {
      // No tag names a page that is yet to be made, so this one is cached only briefly.
      recordLifetime(NO_PAGE_SECONDS);
      return undefined;
    }
    const id = resourceOfPage(structure, catalog, target);
    const links = await linksTo(page, [id], locale);
    return links.get(id);
  }
}

/** A form in an interface without process actions only holds its children. */
export class Form extends Control {
  override async setRenderData(): Promise<void> {
    const { request, errors, conflict } = this.context;
    const ids = request.definition.actions.map(({ id }) => id);
    if (ids.length === 0) return;
    // Always the latest: what was typed over an older one has been merged by now.
    const loaded = request.definition.kind === 'edit' ? await this.source?.load() : undefined;
    const version = loaded?.version;
    const autosaving = await autosaveOptions(this.context, version);
    const hasDates = this.context.controls.some((control) => control instanceof Input && control.takesDates);
    this.view = {
      kind: 'form',
      actions: Object.fromEntries(ids.map((id) => [id, this.context.actionUrl(id)])),
      takesFiles: this.context.takesFiles() || undefined,
      rules: rulesOf(this.context),
      incompleteDate: hasDates ? this.context.localize('STR_INCOMPLETE_DATE') : undefined,
      errors: Object.fromEntries(errors),
      hidden: {
        ...(version === undefined ? {} : { lumVersion: String(version), ...this.openedSettings() }),
        ...autosaving?.hidden,
      },
      conflict,
      keeping: autosaving?.keeping,
      guard: this.guard(),
      trackedId: request.page?.isLive ? request.instance.id : undefined,
    };
  }

  private guard(): GuardView | undefined {
    const { actor, instance } = this.context.request;
    if (actor.kind === 'user') return undefined;
    return { ticketUrl: TICKET_PATH + instance.id, sendingText: this.context.localize('STR_SENDING') };
  }

  private openedSettings(): Record<string, string> {
    const inputs = this.context.controls.filter((control) => control instanceof Input);
    const settings = inputs.filter(({ isUnversioned }) => isUnversioned);
    return Object.fromEntries(settings.map(({ name, stored = '' }) => [openedName(name), stored]));
  }
}
