export { handleSignOut as POST } from '@/lib/entry/api';
