export { handleMetrics as GET } from '@/lib/entry/api';
