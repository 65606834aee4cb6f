import { handleLinkSearch } from '@/lib/entry/api';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ serviceInstanceId: string }> },
): Promise<Response> {
  return handleLinkSearch(request, (await params).serviceInstanceId);
}
