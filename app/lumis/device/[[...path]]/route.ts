export { handleDevice as GET } from '@/lib/api';
