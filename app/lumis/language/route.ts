export { handleLanguage as GET } from '@/lib/entry/api';
