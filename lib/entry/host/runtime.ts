// A file of its own, so that the command line's bundle leaves out the rest of the API.
export { startRuntime } from '@/lib/entry/api';
