// A preview link's token opens its one draft to the operations that take `lumPreview`, and to no others.
import { z } from 'zod';
import type { Context } from '@/lib/base/platform';
import { PREVIEW_PARAMETER, withQuery } from '@/lib/base/routing';
import { asPreviewer } from '@/lib/features/publishing';
import type { Content } from './present-items';

export const previewInput = {
  lumPreview: z.string().max(200).optional().describe('The token of a preview link, which opens its item’s draft'),
};

/** A file's path as a whole value, in a list of them, or in an attribute. One on another host must not get the token. */
const FILE_PATH = /(?<=^|="|, ?)\/lumis\/files\/[\dA-F]{32}[^\s"',?#]*\??/gi;

interface Reader {
  context: Context;
  /** Of the draft, if the token is for this item. */
  localeOf(id: string): string | undefined;
  /** Puts the token into the addresses of the draft's files, so that an `<img>` can load them. */
  openFiles<Shown extends Pick<Content, 'id'>>(content: Shown): Shown;
}

export async function openReader(caller: Context, token: string | undefined): Promise<Reader> {
  const { context = caller, preview } = token === undefined ? {} : await asPreviewer(caller, token);
  function withToken(path: string): string {
    const opened = withQuery(path, `${PREVIEW_PARAMETER}=${token}`);
    return path.endsWith('?') ? `${opened}&` : opened;
  }
  const revive = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(FILE_PATH, withToken) : value;
  return {
    context,
    localeOf: (id) => (id === preview?.contentId ? preview.locale : undefined),
    openFiles: (content) =>
      content.id === preview?.contentId ? (JSON.parse(JSON.stringify(content), revive) as typeof content) : content,
  };
}
