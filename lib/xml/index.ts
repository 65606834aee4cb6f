export { escapeXml } from './escape-xml';
export { parseXml } from './parse-xml';
export { XmlElement } from './xml-element';
