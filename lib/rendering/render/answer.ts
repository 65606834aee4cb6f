import type { Layout } from '@/lib/definitions/layouts';
import type { RenderedInterface } from '@/lib/rendering/doui';
import type { PageMeta } from './page-meta';
import type { PublisherTools } from './publisher-tools';

export type ErrorStatus = 403 | 404 | 500;

export interface ComposedPage {
  status: 200 | ErrorStatus;
  locale: string;
  meta: PageMeta;
  layout: Layout;
  interfaces: RenderedInterface[];
  /** The browser then fetches what is the person's own. */
  isSignedIn?: boolean;
  /** Only in editing mode. */
  tools?: PublisherTools;
  /** Whether it loads the tracker, and whether that waits for consent. */
  tracking?: 'always' | 'consent';
  /** What a preview link's page says about itself. */
  previewNotice?: string;
}

export interface Redirect {
  status: 307 | 308;
  location: string;
}

export type PageAnswer = ComposedPage | Redirect;
