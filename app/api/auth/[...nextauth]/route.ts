import { authentication } from '@/lib/api';

export const GET = authentication.handleAuthRequest;
export const POST = authentication.handleAuthRequest;
