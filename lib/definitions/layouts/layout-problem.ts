import { interpolate, pageScope, type Scope } from '@/lib/base/expressions';
import { errorMessage } from '@/lib/base/platform';
import { readLayout } from './read-layout';

/** Why a layout file could not be used, as `path:line: reason`. Undefined if it can. */
export function layoutProblem(path: string, html: string): string | undefined {
  const variables = { website: { name: '', homeUrl: '/' } };
  const scope = pageScope({
    parameters: new URLSearchParams(),
    title: '',
    insertions: [],
    localize: String,
    url: String,
    variables,
  });
  try {
    const { holders } = readLayout(html, scope, () => undefined);
    return holders.size > 0
      ? undefined
      : `${path}:1: It has no element with page:holder, so a page would show nothing.`;
  } catch (error) {
    const failures = html.split('\n').map((text) => failureOf(text, scope));
    // An expression that is not closed is quoted with what follows it, which differs when its line is read alone.
    const line = failures.includes(errorMessage(error))
      ? failures.indexOf(errorMessage(error))
      : failures.findIndex((failure) => failure?.includes('is not closed'));
    return `${path}:${Math.max(line, 0) + 1}: ${errorMessage(error)}`;
  }
}

function failureOf(text: string, scope: Scope): string | undefined {
  try {
    return void interpolate(text, scope);
  } catch (error) {
    return errorMessage(error);
  }
}
