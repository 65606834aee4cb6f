import { type Attributes, element, type Lines, wrapper, xmlFile } from './write-xml';

const NAMESPACES = {
  'xmlns:doui': 'http://www.lumis.com.br/lumisportal/xsd/doui',
  'xmlns:control': 'http://www.lumis.com.br/douicontrols',
};

/** servicedefinition.xml, from its `<service>` and each `<interface>`. */
export function writeServiceDefinition(service: Lines, interfaces: Lines[]): string {
  return xmlFile(element('serviceDefinition', {}, service, wrapper('interfaces', ...interfaces)));
}

/** douidefinition.xml, from each `<source>` and each `<interface>`, and a form's `<answers>`. */
export function writeDouiDefinition(sources: Lines[], interfaces: Lines[], answers: Lines = []): string {
  const service = element('service', {}, wrapper('sources', ...sources), answers);
  return xmlFile(element('doui:douiDefinition', NAMESPACES, service, wrapper('interfaces', ...interfaces)));
}

export const writeControl = (type: string, attributes: Attributes = {}, ...children: Lines[]): Lines =>
  element(`control:${type}`, attributes, ...children);
