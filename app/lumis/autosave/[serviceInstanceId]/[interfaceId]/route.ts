import { type FormAddress, handleAutosave } from '@/lib/entry/api';

export async function POST(request: Request, { params }: { params: Promise<FormAddress> }): Promise<Response> {
  return handleAutosave(request, await params);
}
