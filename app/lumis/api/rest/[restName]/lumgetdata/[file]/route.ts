import { handleGetData } from '@/lib/entry/api';

export { handlePreflight as OPTIONS } from '@/lib/entry/api';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ restName: string; file: string }> },
): Promise<Response> {
  const { restName, file } = await params;
  return handleGetData(request, restName, file);
}
