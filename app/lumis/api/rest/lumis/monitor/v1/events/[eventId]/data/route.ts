import { handleBeacon } from '@/lib/entry/api';

export async function POST(request: Request, { params }: { params: Promise<{ eventId: string }> }): Promise<Response> {
  return handleBeacon(request, (await params).eventId);
}

export const OPTIONS = POST;
