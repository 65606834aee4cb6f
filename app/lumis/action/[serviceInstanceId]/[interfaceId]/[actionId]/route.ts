import { type FormTarget, handleForm } from '@/lib/entry/api';

export async function POST(request: Request, { params }: { params: Promise<FormTarget> }): Promise<Response> {
  return handleForm(request, await params);
}
