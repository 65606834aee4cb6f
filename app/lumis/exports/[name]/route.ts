import { handleExportedFile } from '@/lib/entry/api';

export async function GET(request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  return handleExportedFile(request, (await params).name);
}
