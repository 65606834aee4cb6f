import type { Body } from '@/lib/base/platform';

export interface BeaconRequest extends Body {
  method: string;
  eventId: string;
  query: URLSearchParams;
  headers: Pick<Headers, 'get'>;
}

/** The code behind two routes, without Next's request and response. */
export interface HostedRoutes {
  beacon(
    request: BeaconRequest,
  ): Promise<{ status: number; headers: Record<string, string | string[]>; body?: string }>;
  themeFile(
    themeId: string,
    path: string[],
    version: string | null,
  ): Promise<{ bytes: Buffer; headers: Record<string, string> } | undefined>;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** Next's side sets them as it starts, since only Next can load what they import. The Node host's front calls them. */
    hostedRoutes?: HostedRoutes;
  }
}
