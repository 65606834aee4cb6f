export { handleCron as GET } from '@/lib/entry/api';

export const maxDuration = 60;
