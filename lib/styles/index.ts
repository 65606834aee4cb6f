export { pageScope, type Insertion } from './page-scope';
export { asPlainText, restorePlainText } from './plain-text';
export { compileStyle, runStyle } from './style';
