export { asPlainText, restorePlainText } from './plain-text';
export { compileStyle, runStyle } from './style';
