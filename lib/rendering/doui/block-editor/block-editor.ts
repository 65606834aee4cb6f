import {
  FORM_PARAMETER,
  FRAME_PARAMETER,
  OVERWRITE_PARAMETER,
  PANEL_PARAMETER,
  RETURN_PARAMETER,
  TAB_PARAMETER,
} from '@/lib/base/routing';
import { MAX_BLOCK_DEPTH, MAX_BLOCKS } from '@/lib/definitions/fields';
import { findTextTemplates } from '@/lib/features/snippets';
import { currentPaths } from '@/lib/model/urls';
import type { Control } from '../controls/control';
import { innerPicker, innerPickerView } from '../controls/inner-picker';
import { Input } from '../controls/input';
import { renderForCanvas } from './canvas-blocks';
import { describeTypes } from './describe-types';
import type { BlockEditorView, FormAddress } from './editor-views';
import { openItemTrial, trialUrl } from './item-trial';
import { editableBlocks } from './showable-blocks';

/** They tell one opening of a form from another. */
const PASSING_PARAMETERS = [
  FORM_PARAMETER,
  TAB_PARAMETER,
  OVERWRITE_PARAMETER,
  PANEL_PARAMETER,
  FRAME_PARAMETER,
  RETURN_PARAMETER,
];

/** `lum_blockEditor`. The first one in a form of the admin fills the screen. Any other is a text area. */
export class BlockEditor extends Input {
  get fillsScreen(): boolean {
    const { request, controls } = this.context;
    const isOwnForm = !request.placed && ['add', 'edit'].includes(request.definition.kind);
    const isFirst = controls.find((other) => other instanceof BlockEditor) === this;
    const isStored = this.source?.definition.storage === 'portal';
    return isOwnForm && isFirst && isStored && !this.isMember && !this.isReadOnly;
  }

  /** The controls through which the files of its blocks are chosen and uploaded. */
  pickers(): Control[] {
    const kinds = ['image', 'media', 'document'] as const;
    return this.fillsScreen ? kinds.map((kind) => innerPicker(this, kind)) : [];
  }

  private get address(): FormAddress {
    const { instance, definition, locale, parameters } = this.context.request;
    const query = new URLSearchParams([...parameters].filter(([name]) => !PASSING_PARAMETERS.includes(name)));
    return { serviceInstanceId: instance.id, interfaceId: definition.ownId, locale, query: query.toString() };
  }

  override async setRenderData(): Promise<void> {
    const input = await this.inputView();
    const { path, parameters } = this.context.request;
    const isInPage = parameters.has(PANEL_PARAMETER) || parameters.has(FRAME_PARAMETER);
    if (!this.fillsScreen) this.view = input;
    else if (isInPage) this.view = { ...input, editorHref: `${path}?${this.address.query}` };
    else this.view = { ...input, original: undefined, editor: await this.editorView() };
  }

  private async editorView(): Promise<BlockEditorView | undefined> {
    const { context, field, address } = this;
    const { request, db, locale } = context;
    const blocks = field && editableBlocks(field, this.value ? this.typedValue : null);
    const page = await openItemTrial(request);
    if (!blocks || !page) return undefined;

    const types = await describeTypes(context, page);
    const blanks = types.map(({ id, start }) => [{ id: 'new', type: id, fields: start }]);
    const { htmls, files } = await renderForCanvas(request, page, [blocks, ...blanks]);
    const [html = '', ...blankHtmls] = htmls;
    const { channelId } = request.instance;
    const paths = await currentPaths(db, [channelId], locale);
    return {
      form: address,
      blocks,
      html,
      files,
      types: types.map((type, index) => ({ ...type, html: blankHtmls[index] ?? '' })),
      limits: { count: Math.min(field.maxLength ?? MAX_BLOCKS, MAX_BLOCKS), depth: MAX_BLOCK_DEPTH },
      title: this.titleView(),
      canvasUrl: trialUrl('canvas', address),
      previewUrl:
        page.hasDetailsPage && page.destination.item?.locale === locale ? trialUrl('item', address) : undefined,
      siteUrl: paths.get(channelId)?.path ?? '/',
      linksUrl: `/lumis/links/${request.instance.id}?locale=${locale}`,
      templates: await findTextTemplates(request),
      pickers: {
        image: await innerPickerView(this, 'image'),
        media: await innerPickerView(this, 'media'),
        document: await innerPickerView(this, 'document'),
      },
    };
  }

  private titleView(): BlockEditorView['title'] {
    const inputs = this.context.controls.filter((other) => other instanceof Input);
    const title = inputs.find(({ field, isReadOnly }) => field?.roles.includes('isPrimaryName') && !isReadOnly);
    if (!title?.field) return undefined;
    const { name, value, field } = title;
    return { name, value, label: this.context.localize(field.name), maxLength: field.maxLength };
  }
}
