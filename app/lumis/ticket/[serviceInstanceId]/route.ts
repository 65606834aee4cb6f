import { issueTicket } from '@/lib/features/spam';

/** It asks no database, and tells nothing about the form, not even that there is one. */
export async function POST(
  _request: Request,
  { params }: { params: Promise<{ serviceInstanceId: string }> },
): Promise<Response> {
  const { serviceInstanceId } = await params;
  return new Response(issueTicket(serviceInstanceId), { headers: { 'cache-control': 'no-store' } });
}
