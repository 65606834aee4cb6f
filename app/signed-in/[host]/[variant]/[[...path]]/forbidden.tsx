export { NothingMore as default } from '@/components/render/site-page';
