import { processWide, type Body } from '@/lib/base/platform';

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

/** Next's side fills it as it starts, since only Next can load what that code imports. The Node host's front calls it. */
export const hostedRoutes = processWide<{ current?: HostedRoutes }>('hostedRoutes', () => ({}));
