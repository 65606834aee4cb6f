export { NothingMore as default } from '@/components/site/site-page';
