export { handleSuggestions as GET } from '@/lib/api';
