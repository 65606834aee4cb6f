import type { XmlElement } from '@/lib/base/xml';
import type { Report } from './report';

/** Reports the settings of a `<bigData>` other than the known attributes. LumisXP has many, for Elasticsearch's mappings. */
export function checkBigData(report: Report, element: XmlElement, known: string[]): void {
  const attributes = Object.entries(element.attributes).filter(([name]) => !known.includes(name));
  const settings = [
    ...attributes.map(([name, text]) => ({ place: element, name, text })),
    ...element.elements.map((child) => ({ place: child, name: child.name, text: child.text })),
  ];
  for (const { place, name, text } of settings) {
    if (!/className$/i.test(name)) report.note(place, `"${name}" of <bigData> has no effect.`);
    else if (!element.attributes.scriptPath) {
      report.warn(place, `The Java class ${text} cannot run. Name an ES module with scriptPath instead.`);
    }
  }
}
