export { handleDevice as GET } from '@/lib/entry/api';
