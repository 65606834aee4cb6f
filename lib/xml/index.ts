export { escapeXml } from './escape-xml';
export { decodeXml, parseXml } from './parse-xml';
export { writeElement, writeTexts, xmlName } from './write-xml';
export { XmlElement } from './xml-element';
