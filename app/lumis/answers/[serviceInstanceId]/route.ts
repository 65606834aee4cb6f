import { handleAnswersExport } from '@/lib/entry/api';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ serviceInstanceId: string }> },
): Promise<Response> {
  return handleAnswersExport(request, (await params).serviceInstanceId);
}
