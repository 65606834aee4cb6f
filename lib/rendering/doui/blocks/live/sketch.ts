// The editor's canvas takes HTML and runs no React, so it gets a still picture of each interface in a block.
import { type FieldRole, isMarkup } from '@/lib/definitions/fields';
import {
  allControls,
  type InputView,
  type ListView,
  type RenderedControl,
  type RenderedInterface,
  type Row,
} from '../../views';
import type { BlockContext } from '../block-view';
import { attributes, Markup, markup } from '../markup';
import { editorNotice } from './nested-interface';

const OWN_PLACES: FieldRole[] = ['isPrimaryName', 'isIntroduction', 'isIntroductionImage'];

function valueSketch(field: ListView['fields'][number], row: Row): Markup {
  const src = row.files?.[field.id]?.[0]?.src;
  if (src) return markup`<img class="lum-image" src="${src}" alt="">`;
  const stored = row.data?.[field.id];
  return markup`${stored && isMarkup(field) ? field.type.toText(stored, field) : row.values[field.id]}`;
}

/** Only of a list with a layout, whose fields were chosen for it. */
function factsSketch({ fields, layout }: ListView, row: Row): Markup | undefined {
  const facts = fields
    .filter(({ id, display, roles }) => display && row.values[id] && !roles.some((role) => OWN_PLACES.includes(role)))
    .map((field) => markup`<div><dt>${field.name}</dt><dd>${valueSketch(field, row)}</dd></div>`);
  return layout && facts.length > 0 ? markup`<dl class="lum-fields">${facts}</dl>` : undefined;
}

function tableSketch({ fields, rows }: ListView): Markup {
  const shown = fields.filter(({ display }) => display);
  const titles = shown.filter(({ roles }) => roles.includes('isPrimaryName'));
  const others = shown.filter((field) => !titles.includes(field));
  const head = [...titles, ...others].map(({ name }) => markup`<th>${name}</th>`);
  const body = rows.map((row) => {
    const headings = titles.map((field) => markup`<th>${valueSketch(field, row)}</th>`);
    const cells = others.map((field) => markup`<td>${valueSketch(field, row)}</td>`);
    return markup`<tr>${headings}${cells}</tr>`;
  });
  return markup`<div class="lum-item-table"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function rowSketch(view: ListView, row: Row): Markup {
  const { fields } = view;
  const idOf = (role: FieldRole): string =>
    fields.find(({ roles, display }) => display && roles.includes(role))?.id ?? '';
  const imageId = idOf('isIntroductionImage');
  const [file] = row.files?.[imageId] ?? [];
  const src = file ? file.src : row.values[imageId];
  const introduction = fields.find(({ id }) => id === idOf('isIntroduction'));
  const stored = row.data?.[introduction?.id ?? ''];
  const words = [
    markup`<h3 class="lum-title">${row.values[idOf('isPrimaryName')]}</h3>`,
    row.published && markup`<time class="lum-date">${row.published.text}</time>`,
    introduction && stored
      ? markup`<p class="lum-introduction">${introduction.type.toText(stored, introduction)}</p>`
      : '',
    factsSketch(view, row),
  ];
  const image = src && markup`<img class="lum-image" src="${src}" alt="">`;
  return markup`<li class="lum-item"><div class="lum-item-text">${words}</div>${image}</li>`;
}

function listSketch(view: ListView): Markup {
  if (view.rows.length === 0) return markup`<p class="lum-empty">${view.emptyText}</p>`;
  if (view.layout === 'table') return tableSketch(view);
  const rows = view.rows.map((row) => rowSketch(view, row));
  if (view.layout === 'cards') return markup`<ul class="lum-quick-list lum-item-cards">${rows}</ul>`;
  return markup`<ul class="${view.isQuickList ? 'lum-quick-list' : 'lum-list'}">${rows}</ul>`;
}

function choiceSketch(type: string, text: string): Markup {
  return markup`<label><input type="${type}">${text}</label>`;
}

function inputSketch({ widget, label, isRequired, options }: Omit<InputView, 'kind'>): Markup | undefined {
  if (widget === 'hidden') return undefined;
  if (widget === 'checkbox') return markup`<div class="lum-field lum-choices">${choiceSketch(widget, label)}</div>`;
  const marks = attributes({ class: isRequired ? 'lum-required' : undefined });
  if (widget === 'radios' || widget === 'checkboxes') {
    const choices = options.map(({ text }) => choiceSketch(widget === 'radios' ? 'radio' : 'checkbox', text));
    return markup`<fieldset class="lum-field lum-choices"><legend${marks}>${label}</legend>${choices}</fieldset>`;
  }
  const box = widget === 'textarea' ? markup`<textarea rows="5"></textarea>` : markup`<input>`;
  return markup`<div class="lum-field"><label${marks}>${label}</label>${box}</div>`;
}

function controlSketch({ view, children }: RenderedControl): Markup | undefined {
  const inside = markup`${children.map(controlSketch)}`;
  if (!view) return inside;
  if ('widget' in view) return inputSketch(view);
  if (view.kind === 'form') return markup`<div class="lum-form">${inside}</div>`;
  if (view.kind === 'questionnaire') {
    const button = markup`<span class="lum-button lum-primary">${view.texts.send}</span>`;
    return markup`${inside}<div class="lum-buttons">${button}</div>`;
  }
  if (view.kind === 'section' && view.title) {
    return markup`<fieldset class="lum-section"><legend>${view.title}</legend>${inside}</fieldset>`;
  }
  if (view.kind === 'container') return markup`<div class="${view.className}">${inside}</div>`;
  if (view.kind === 'button') return markup`<span class="${view.className}">${view.text}</span>`;
  return view.kind === 'list' ? listSketch(view) : inside;
}

function interfaceSketch({ html, controls }: RenderedInterface): string {
  if (html === undefined) return markup`${controls.map(controlSketch)}`.text;
  const flat = allControls(controls);
  return html.replace(/<lum-control ref="(\d+)">/g, (tag, index: string) => {
    const control = flat[Number(index)];
    const sketch = control?.children.length === 0 ? controlSketch(control) : undefined;
    return tag + (sketch?.text ?? '');
  });
}

export function withSketches(html: string, context: BlockContext): string {
  return html.replace(/<lum-interface ref="(\d+)"><\/lum-interface>/g, (_placeholder, index: string) => {
    const rendered = context.request.nesting?.interfaces[Number(index)];
    const sketch = rendered ? interfaceSketch(rendered) : '';
    if (!/>[^<]*\w/.test(sketch)) return editorNotice(context, 'STR_BLOCK_ON_PAGE_ONLY')?.text ?? '';
    return markup`<div class="lum-interface" inert>${new Markup(sketch)}</div>`.text;
  });
}
