// Only the signed-in route refuses so, and it has its own.
export { default } from './unauthorized';
