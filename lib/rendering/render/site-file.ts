export type SiteFile =
  { status: 200; type: string; body: string } | { status: 308; location: string } | { status: 404 };
