import { handleDownload } from '@/lib/entry/api';

export { handlePreflight as OPTIONS } from '@/lib/entry/api';

export async function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return handleDownload(request, (await params).id);
}
