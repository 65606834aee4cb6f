import { handlePreview } from '@/lib/entry/api';

export async function GET(request: Request, { params }: { params: Promise<{ token: string }> }): Promise<Response> {
  return handlePreview(request, (await params).token);
}
