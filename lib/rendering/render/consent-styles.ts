import { layeredStyles } from '@/lib/rendering/doui';

const CSS = `
.lum-consent{position:fixed;z-index:1000;inset:auto auto .75rem .75rem;box-sizing:border-box;display:grid;gap:.75rem;
width:min(30rem,100% - 1.5rem);max-height:calc(100dvh - 1.5rem);overflow:auto;overscroll-behavior:contain;
padding:1.25rem;scroll-padding-bottom:7.5rem;
border:1px solid var(--lum-line,#d5d9de);border-radius:calc(1rem*var(--lum-radius,1));outline:0;
background:var(--lum-surface,#fff);color:var(--lum-text,#0a2540);box-shadow:0 .5rem 2.5rem #0004;
font-size:.875rem;line-height:1.5;text-align:start;overflow-wrap:anywhere}
.lum-consent:not([data-opened-by]){max-height:60dvh}
.lum-consent[hidden],.lum-consent [hidden],.lum-consent small:has(>code:empty){display:none}
.lum-consent p{margin:0;white-space:pre-line}
.lum-consent .lum-consent-title{font-family:var(--lum-font-heading);font-size:1.125rem;font-weight:600}
.lum-consent a{color:var(--lum-link,#0f5f7a);text-decoration:underline}
.lum-consent small{display:block;font-size:.8125rem;color:var(--lum-muted,#46596b)}
.lum-consent code{user-select:all}
.lum-consent-purposes{display:grid;gap:.75rem;padding-top:.75rem;border-top:1px solid var(--lum-line,#d5d9de)}
.lum-consent-purposes>div{display:grid;grid-template-columns:auto 1fr;gap:0 .75rem;align-items:center}
.lum-consent-purposes>div>small{grid-column:2}
.lum-consent label{font-weight:600;cursor:pointer}
.lum-consent input{width:1.25rem;height:1.25rem;margin:0;accent-color:var(--lum-brand,#0f5f7a)}
.lum-consent-buttons{position:sticky;bottom:-1.25rem;display:grid;grid-template-columns:1fr 1fr;gap:.5rem;
margin:-.5rem 0;padding:.5rem 0;background:inherit}
.lum-consent button{min-height:2.75rem;padding:.25rem .75rem;border:1px solid var(--lum-field-line,#76828e);
border-radius:calc(.5rem*var(--lum-radius,1));background:none;color:inherit;font:inherit;font-weight:600;cursor:pointer}
.lum-consent .lum-consent-answer{border-color:transparent;background:var(--lum-brand,#0f5f7a);color:var(--lum-on-brand,#fff)}
.lum-consent button:hover{text-decoration:underline}
.lum-consent [data-lum-consent=choose],.lum-consent [data-lum-consent=save]:has(+[hidden]){grid-column:1/-1}
@media (min-width:30rem){.lum-consent:not([data-opened-by]) .lum-consent-buttons{grid-template-columns:1fr 1fr 1fr}
.lum-consent [data-lum-consent=choose]{grid-column:auto}}
.lum-privacy{box-sizing:content-box;display:flex;justify-content:center;height:2.75rem;flex:none;font-size:.875rem}
.lum-privacy button{padding:0;border:0;background:none;color:inherit;font:inherit;text-decoration:underline;
text-underline-offset:.25em;cursor:pointer}
@media print,(scripting:none){.lum-consent,.lum-privacy{display:none}}`;

/** Its layer comes after the theme's, whose resets would undo it, and still gives way to any rule outside a layer. */
export const CONSENT_STYLES = layeredStyles('consent', CSS, 'HEAD_END');
