import { handleThemeFile } from '@/lib/entry/api';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ themeId: string; path: string[] }> },
): Promise<Response> {
  const { themeId, path } = await params;
  return handleThemeFile(request, themeId, path);
}
