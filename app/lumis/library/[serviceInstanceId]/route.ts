import { handleFileSearch } from '@/lib/entry/api';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ serviceInstanceId: string }> },
): Promise<Response> {
  return handleFileSearch(request, (await params).serviceInstanceId);
}
