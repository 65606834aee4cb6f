// What `import … from 'portico'` gives at run time. types.ts declares each of these.
export { GenericURLResolver } from './generic-url-resolver';
