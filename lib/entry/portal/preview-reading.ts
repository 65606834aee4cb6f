// A preview link's token opens its one draft to the operations that take `lumPreview`, and to no others.
import { z } from 'zod';
import type { Context } from '@/lib/base/platform';
import { PREVIEW_PARAMETER } from '@/lib/base/routing';
import { asPreviewer } from '@/lib/features/publishing';

export const previewInput = {
  lumPreview: z.string().max(200).optional().describe('The token of a preview link, which opens its item’s draft'),
};

/** At the start of a value or of an attribute. An address on another host must not get the token. */
const FILE_PATH = /(?<=^| (?:src|href)=")(\/lumis\/files\/[\dA-F]{32}[^\s",?#]*)(\?)?/gi;

interface Reader {
  context: Context;
  /** Of the draft, if the token is for this item. */
  localeOf(id: string): string | undefined;
  /** Puts the token into the addresses of the draft's files, so that an `<img>` can load them. */
  openFiles<Shown extends { id: string }>(item: Shown): Shown;
}

function withTokenInFiles<Value>(value: Value, token: string): Value {
  const addToken = (text: string): string =>
    text.replace(
      FILE_PATH,
      (_match, path: string, query?: string) => `${path}?${PREVIEW_PARAMETER}=${token}${query ? '&' : ''}`,
    );
  function revive(key: string, member: unknown): unknown {
    if (typeof member !== 'string') return member;
    return key === 'srcset' ? member.split(', ').map(addToken).join(', ') : addToken(member);
  }
  return JSON.parse(JSON.stringify(value), revive) as Value;
}

export async function openReader(caller: Context, token: string | undefined): Promise<Reader> {
  if (token === undefined) return { context: caller, localeOf: () => undefined, openFiles: (item) => item };
  const { context, preview } = await asPreviewer(caller, token);
  return {
    context,
    localeOf: (id) => (id === preview.contentId ? preview.locale : undefined),
    openFiles: (item) => (item.id === preview.contentId ? withTokenInFiles(item, token) : item),
  };
}
