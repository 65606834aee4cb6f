import { escapeUTF8 } from 'entities';

/** HTML that is safe to send as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | null | undefined | Content[];

function toText(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(toText).join('');
  return content === false ? '' : escapeUTF8(String(content ?? ''));
}

/** A template in which all but `Markup` is escaped. Put the value of an attribute into quotes. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.map((literal, index) => literal + toText(contents[index])).join(''));
}

/** Each with a space before it. One without a value is left out. */
export function attributes(values: Record<string, string | number | undefined>): Markup {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return markup`${present.map(([name, value]) => markup` ${name}="${value}"`)}`;
}

/** An element around those of the parts that are there. Without any, there is none. */
export function wrapped(tag: string, className: string, parts: (Markup | undefined)[]): Markup | undefined {
  return parts.some(Boolean) ? markup`<${tag} class="${className}">${parts}</${tag}>` : undefined;
}

export function listOf(className: string, entries: (Markup | undefined)[]): Markup | undefined {
  const items = entries.map((entry) => entry && markup`<li>${entry}</li>`);
  return wrapped('ul', className, items);
}
