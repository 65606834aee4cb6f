import { handleUpload, type UploadTarget } from '@/lib/entry/api';

export async function POST(request: Request, { params }: { params: Promise<UploadTarget> }): Promise<Response> {
  return handleUpload(request, await params);
}
