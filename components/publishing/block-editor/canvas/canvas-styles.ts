import type { Translate } from '@/lib/base/language';
import { BLOCK_LIST_MARK } from '@/lib/base/routing';
import { BOX, FIELD, LIST, NOTE_MARK, PROBLEM_MARK, PROMPT_MARK, SELECTED_MARK, TYPED, TYPED_MARK } from './marks';

const ACCENT = '#5b57e8';
const NOTE = 'font: 500 14px/20px system-ui, sans-serif; letter-spacing: 0; text-align: center';
const SLOT = `${NOTE}; display: block; padding: 18px; border: 1px dashed #8889; border-radius: 10px; cursor: pointer`;

/** What the editor adds to the theme's styles. */
export function canvasStyles(t: Translate): string {
  const rich = `[${TYPED_MARK}=markup]`;
  return `
    html { scroll-behavior: auto !important; scroll-padding: 110px 0 60px }
    ${BOX} { position: relative; outline: 1px solid transparent; outline-offset: 6px }
    ${BOX}:hover { outline-color: ${ACCENT}55 }
    ${BOX}[${SELECTED_MARK}] { outline: 1px solid ${ACCENT}99 !important }
    ${BOX}[${SELECTED_MARK}]:is(:focus, :not(:focus-within)) { outline: 2px solid ${ACCENT} !important }
    ${BOX}[${PROBLEM_MARK}][${PROBLEM_MARK}][${PROBLEM_MARK}] { outline: 2px solid #d92d20 !important }
    ${BOX}:empty::before { content: attr(${PROMPT_MARK}); ${SLOT} }
    ${BOX}[${NOTE_MARK}]::after { content: attr(${NOTE_MARK}); ${NOTE}; position: absolute; z-index: 5; top: 10px; left: 50%;
      translate: -50%; width: max-content; max-width: 90%; padding: 3px 12px; border-radius: 14px; background: #fde68a; color: #422006 }
    ${BOX} :is(iframe, video, audio, select, input, textarea), ${BOX} a::after, ${BOX} a::before { pointer-events: none }
    ${FIELD}:not(${TYPED}) { cursor: pointer }
    ${LIST}:empty::before, [${BLOCK_LIST_MARK}='']::after { content: "+ ${CSS.escape(t('Add a block'))}"; ${SLOT}; opacity: .75 }
    [${BLOCK_LIST_MARK}='']::after { margin: 32px 0 }
    [${BLOCK_LIST_MARK}='']:empty::before { content: none }
    ${TYPED} { outline: none !important; cursor: text; min-width: 1ch; min-height: 1lh }
    span${TYPED} { display: inline-block }
    ${TYPED}:empty::before { content: attr(${PROMPT_MARK}); opacity: .55; pointer-events: none }
    ${rich} > p:only-child:has(> .ProseMirror-trailingBreak:only-child)::before,
    ${rich}:focus > p:last-child:has(> .ProseMirror-trailingBreak:only-child)::before {
      content: var(--lum-prompt); float: left; height: 0; opacity: .55; pointer-events: none }
    ${rich} :is(li, td, th) > p:first-of-type:last-of-type { margin-block: 0 }
    ${rich} > .tableWrapper:first-child > table { margin-top: 0 }
    ${rich} > .tableWrapper:last-child > table { margin-bottom: 0 }
    ${rich} :is(td, th):empty::before { content: "\\200b" }
    ${rich} :is(td, th) { min-width: 4em; outline: 1px dashed #8885; outline-offset: -1px }
    .lum-placed-block, ${rich} [data-block]:empty::before { ${SLOT}; display: grid; margin-block: 1rem }
    ${rich} [data-block]:empty::before { content: "${CSS.escape(t('Block'))}" }
    .ProseMirror { position: relative; white-space: pre-wrap; overflow-wrap: break-word }
    .ProseMirror :is(.ProseMirror-selectednode, .selectedCell) { outline: 2px solid ${ACCENT} }
    .ProseMirror-hideselection *::selection { background: transparent }
    img.ProseMirror-separator { display: inline !important; width: 0 !important; height: 0 !important; margin: 0 !important }
    .ProseMirror-gapcursor { position: absolute; width: 20px; border-top: 1px solid; pointer-events: none }`;
}
