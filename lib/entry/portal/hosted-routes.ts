import type { Body } from '@/lib/base/platform';
import type { OpenToken } from '@/lib/rendering/cache';

export interface BeaconRequest extends Body {
  method: string;
  eventId: string;
  query: URLSearchParams;
  headers: Pick<Headers, 'get'>;
}

/** What the Node host's front answers itself, without Next's router. */
export interface HostedRoutes {
  beacon(
    request: BeaconRequest,
  ): Promise<{ status: number; headers: Record<string, string | string[]>; body?: string }>;
  busy(request: Request): Response;
  themeFile(
    themeId: string,
    path: string[],
    version: string | null,
  ): Promise<{ bytes: Buffer; headers: Record<string, string> } | undefined>;
  openSessionToken: OpenToken;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** Set once Next is prepared, since they import parts of it. The Node host's front calls them. */
    hostedRoutes?: HostedRoutes;
  }
}
