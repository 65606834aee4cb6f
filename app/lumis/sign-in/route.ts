export { handleOpenIdStart as GET, handleSignIn as POST } from '@/lib/entry/api';
