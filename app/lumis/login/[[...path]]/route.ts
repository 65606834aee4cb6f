export { handleLogin as GET } from '@/lib/api';
