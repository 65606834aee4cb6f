export { handleCron as GET } from '@/lib/api';

export const maxDuration = 60;
