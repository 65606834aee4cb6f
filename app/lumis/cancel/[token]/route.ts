import { handleCancel, handleCancelPage } from '@/lib/entry/api';

interface Route {
  params: Promise<{ token: string }>;
}

export async function GET(request: Request, { params }: Route): Promise<Response> {
  return handleCancelPage(request, (await params).token);
}

export async function POST(request: Request, { params }: Route): Promise<Response> {
  return handleCancel(request, (await params).token);
}
