export { escapeScriptOnce } from './escape-script';
export { pageScope, type Insertion } from './page-scope';
export { asPlainText, restorePlainText } from './plain-text';
export { isScriptType } from './script-finder';
export { compileStyle, runStyle } from './style';
