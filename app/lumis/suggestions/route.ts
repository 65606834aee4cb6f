export { handleSuggestions as GET } from '@/lib/entry/api';
