export { handleSignOut as POST } from '@/lib/api';
