import { handleViewAsset } from '@/lib/entry/api';

export async function GET(_request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  const { name } = await params;
  return handleViewAsset(name);
}
