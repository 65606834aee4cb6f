export { Studio as default } from '@/components/kit/studio';
