export { asPlainText, restorePlainText } from './plain-text';
export { compileStyle, runStyle, wordsOfStyle } from './style';
