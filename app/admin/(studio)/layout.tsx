export { Studio as default } from '@/components/studio/kit/studio';
