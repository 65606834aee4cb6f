// A rich text holds a block as `<div data-block="embed" data-fields="{…}" data-choices="{…}"></div>`.

/** Without angle brackets, which browsers and the sanitiser write in different ways. */
export function placeholderJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c').replaceAll('>', '\\u003e');
}

/** A text that is not JSON stays text, which is refused where the block is checked. */
export function readPlaceholderJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
