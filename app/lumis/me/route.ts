export { handlePersonal as GET } from '@/lib/entry/api';
