export { handleLogin as GET } from '@/lib/entry/api';
