import { layeredStyles } from '../layered-styles';

const CSS = `
.lum-blocks { display: grid; grid-template-columns: minmax(0, 1fr); gap: calc(2rem * var(--lum-space, 1)); align-content: start; overflow-wrap: break-word }
.lum-block :is(figure, blockquote), .lum-cards, .lum-pictures, .lum-numbers, .lum-list-head h2 { margin: 0 }
.lum-block > :first-child, .lum-block .lum-html > :first-child { margin-top: 0 }
.lum-block .lum-html > :last-child { margin-bottom: 0 }
.lum-block :is(img, video, iframe) { max-width: 100% }
.lum-block img { height: auto; vertical-align: top }
.lum-cards, .lum-pictures, .lum-numbers, .lum-block .lum-quick-list { display: grid; gap: calc(1.5rem * var(--lum-space, 1)); padding: 0; list-style: none;
  grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr)) }
.lum-columns, .lum-hero { display: grid; gap: calc(2rem * var(--lum-space, 1)); grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr)) }
.lum-hero { align-items: center }
.lum-hero-buttons { display: flex; flex-wrap: wrap; gap: .75rem }
.lum-hero-text, .lum-card-text, .lum-quote p { white-space: pre-line }
.lum-card, .lum-block .lum-quick-list > li { display: flex; flex-direction: column-reverse; justify-content: flex-end }
:is(.lum-card, .lum-pictures) img { width: 100%; aspect-ratio: 3 / 2; object-fit: cover }
.lum-link-button { display: inline-block; padding: .6em 1.2em; border: 1px solid; border-radius: calc(.4em * var(--lum-radius, 1)); text-decoration: none }
.lum-quote, .lum-callout { padding: .25rem 1.25rem; border-inline-start: 4px solid var(--lum-accent, #8888) }
.lum-callout-title, .lum-accordion-title { font-weight: 600 }
.lum-accordion-section { padding: .75rem 0; border-bottom: 1px solid var(--lum-line, #8886) }
.lum-number strong { font-size: 2.5em }
.lum-number p { margin: 0 }
.lum-block :is(.lum-form, .lum-field) { display: grid; gap: .5rem }
.lum-table-scroll { overflow-x: auto }
.lum-table table { width: 100%; border-collapse: collapse }
.lum-table :is(th, td) { padding: .5rem; border-bottom: 1px solid var(--lum-line, #8886); text-align: start }
.lum-embed > :is(iframe, video, .lum-embed-cover) { width: 100%; height: auto; aspect-ratio: 16 / 9; border: 0 }
.lum-embed-cover:not([hidden]) { display: grid; place-content: center; text-align: center; background: var(--lum-tint, #8882) }
.lum-placed-block, div[data-block]:empty { display: grid; margin-block: .75rem; padding: 1rem; border: 1px dashed #888 }
div[data-block]:empty::before { content: attr(data-block); text-transform: capitalize }
.lum-list-head { display: flex; flex-wrap: wrap; gap: 1rem; align-items: baseline; justify-content: space-between }
.lum-image-placeholder, .lum-file-placeholder, .lum-block-notice { min-height: 5rem; border: 1px dashed #888; align-content: center; text-align: center }
`;

/** A plain layout for a theme that has none. Its layer is the first, so any rule of the theme wins. */
export const BASE_STYLES = layeredStyles('blocks', CSS);
