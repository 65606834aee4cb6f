import { handleStudioCall } from '@/lib/entry/api';

export async function POST(request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  return handleStudioCall(request, (await params).name);
}
