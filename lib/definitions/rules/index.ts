// The browser runs these too, so they must run without Node.
export * from './checks';
export * from './conditions';
export type { Embed } from './embeds/embed';
export { embedOfFrame, pastedAddress, recognizeEmbed, whyNotFramed } from './embeds/recognize-embed';
export * from './form-parts';
export { placeholderJson, readPlaceholderJson } from './placeholder-json';
export { describeRemoved } from './removed-markup';
