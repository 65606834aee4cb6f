import { authentication } from '@/lib/entry/api';

// No POST: signing in and out have routes of their own, and next-auth would read a body of any size.
export const GET = authentication.handleAuthRequest;
